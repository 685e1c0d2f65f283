package org.qderive.family;

import java.util.List;
import org.qderive.family.birthdeath.BirthDeathKind;
import org.qderive.family.chain.ChainKind;
import org.qderive.family.general.Gm1Kind;
import org.qderive.family.general.Mg1Kind;
import org.qderive.family.network.NetworkKind;
import org.qderive.family.population.PopulationKind;
import org.qderive.family.queue.ModulatedKind;
import org.qderive.family.queue.QbdKind;
import org.qderive.family.rules.RulesKind;
import org.qderive.family.semimarkov.SemiMarkovKind;
import org.qderive.model.file.Source;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelFile;

/** Every value of {@code kind}. */
public final class Kinds {
    private static final List<Kind> ALL = List.of(
            new ModulatedKind(),
            new QbdKind(),
            new RulesKind(),
            new BirthDeathKind(),
            new ChainKind(false),
            new ChainKind(true),
            new NetworkKind(),
            new SemiMarkovKind(),
            new Mg1Kind(),
            new Gm1Kind(),
            new PopulationKind());

    private Kinds() {}

    public static ModelFile parse(Source source) {
        return ModelFile.parse(source, ALL, !Kendall.wrote(source));
    }
}
