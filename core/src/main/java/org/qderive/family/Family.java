package org.qderive.family;

import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.general.GeneralModel;
import org.qderive.family.lattice.LatticeModel;
import org.qderive.family.mg1.Mg1Model;
import org.qderive.family.network.NetworkModel;
import org.qderive.family.population.PopulationModel;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.semimarkov.SemiMarkovModel;
import org.qderive.model.quantity.Model;

/** A model together with its family. Whatever differs between the families is a {@link Cases}, so the compiler finds what a new one lacks. */
public sealed interface Family<T> {
    /** Something for each family. */
    interface Cases<T, R> {
        R queue(QueueModel<T> model);

        R birthDeath(BirthDeathModel<T> model);

        R chain(ChainModel<T> model);

        R lattice(LatticeModel<T> model);

        R semiMarkov(SemiMarkovModel<T> model);

        R network(NetworkModel<T> model);

        R mg1(Mg1Model<T> model);

        R general(GeneralModel<T> model);

        R population(PopulationModel<T> model);
    }

    Model<T> model();

    <R> R match(Cases<T, R> cases);

    record Queue<T>(QueueModel<T> model) implements Family<T> {
        @Override
        public <R> R match(Cases<T, R> cases) {
            return cases.queue(model);
        }
    }

    record BirthDeath<T>(BirthDeathModel<T> model) implements Family<T> {
        @Override
        public <R> R match(Cases<T, R> cases) {
            return cases.birthDeath(model);
        }
    }

    record Chain<T>(ChainModel<T> model) implements Family<T> {
        @Override
        public <R> R match(Cases<T, R> cases) {
            return cases.chain(model);
        }
    }

    record OnLattice<T>(LatticeModel<T> model) implements Family<T> {
        @Override
        public <R> R match(Cases<T, R> cases) {
            return cases.lattice(model);
        }
    }

    record SemiMarkov<T>(SemiMarkovModel<T> model) implements Family<T> {
        @Override
        public <R> R match(Cases<T, R> cases) {
            return cases.semiMarkov(model);
        }
    }

    record Network<T>(NetworkModel<T> model) implements Family<T> {
        @Override
        public <R> R match(Cases<T, R> cases) {
            return cases.network(model);
        }
    }

    record Mg1<T>(Mg1Model<T> model) implements Family<T> {
        @Override
        public <R> R match(Cases<T, R> cases) {
            return cases.mg1(model);
        }
    }

    record Population<T>(PopulationModel<T> model) implements Family<T> {
        @Override
        public <R> R match(Cases<T, R> cases) {
            return cases.population(model);
        }
    }

    record General<T>(GeneralModel<T> model) implements Family<T> {
        @Override
        public <R> R match(Cases<T, R> cases) {
            return cases.general(model);
        }
    }
}
