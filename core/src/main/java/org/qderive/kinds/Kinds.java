package org.qderive.kinds;

import java.util.List;
import org.qderive.model.Kind;
import org.qderive.model.ModelFile;
import org.qderive.model.Source;

/** Every kind of model. */
public final class Kinds {
    private static final List<Kind> ALL = List.of(
            new ModulatedKind(),
            new QbdKind(),
            new RulesKind(),
            new BirthDeathKind(),
            new ChainKind(),
            new NetworkKind(),
            new SemiMarkovKind(),
            new Mg1Kind(),
            new PopulationKind());

    private Kinds() {}

    public static ModelFile parse(Source source) {
        return ModelFile.parse(source, ALL);
    }
}
