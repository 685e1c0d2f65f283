package org.qderive.family;

import java.util.stream.Stream;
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
import org.qderive.model.file.Fields;
import org.qderive.model.file.Source;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelFile;
import org.qderive.model.reading.ModelReader;

/** Every value of {@code kind}, and the family that each leads to. */
public enum Kinds {
    MODULATED(new ModulatedKind()),
    QBD(new QbdKind()),
    RULES(new RulesKind()),
    BIRTH_DEATH(new BirthDeathKind()),
    CHAIN(new ChainKind(false)),
    STEPS(new ChainKind(true)),
    NETWORK(new NetworkKind()),
    SEMI_MARKOV(new SemiMarkovKind()),
    MG1(new Mg1Kind()),
    GM1(new Gm1Kind()),
    POPULATION(new PopulationKind());

    @SuppressWarnings("ImmutableEnumChecker") // a kind has no state
    private final Kind kind;

    Kinds(Kind kind) {
        this.kind = kind;
    }

    public static ModelFile parse(Source source) {
        return ModelFile.parse(
                source, Stream.of(values()).map(door -> door.kind).toList(), !Kendall.wrote(source));
    }

    public static <T> Family<T> read(ModelFile file, ModelReader<T> reader) {
        Fields fields = file.fields();

        return switch (Stream.of(values())
                .filter(door -> door.kind.equals(file.kind()))
                .findFirst()
                .orElseThrow()) {
            case MODULATED -> new Family.Queue<>(ModulatedKind.read(fields, reader));
            case QBD -> new Family.Queue<>(QbdKind.read(fields, reader));
            case RULES ->
                RulesKind.<T, Family<T>>read(
                        fields, reader, Family.Queue::new, Family.Chain::new, Family.OnLattice::new);
            case BIRTH_DEATH -> new Family.BirthDeath<>(BirthDeathKind.read(fields, reader));
            case CHAIN, STEPS -> new Family.Chain<>(((ChainKind) file.kind()).read(fields, reader));
            case NETWORK -> new Family.Network<>(NetworkKind.read(fields, reader));
            case SEMI_MARKOV -> new Family.SemiMarkov<>(SemiMarkovKind.read(fields, reader));
            case MG1 -> Mg1Kind.<T, Family<T>>read(fields, reader, Family.Mg1::new, Family.General::new);
            case GM1 -> new Family.General<>(Gm1Kind.read(fields, reader));
            case POPULATION -> new Family.Population<>(PopulationKind.read(fields, reader));
        };
    }
}
