package org.qderive.consistency;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.qderive.Qderive;
import org.qderive.Result;

class OrderProperties {
    private static final List<String> QUESTIONS =
            List.of("L", "Lq", "W", "Var", "throughput", "level(0)", "level(2)", "level(7)", "L/Lq", "Var - L^2");
    private static final List<Qderive> MODELS = List.of(
            Qderive.kendall("M/M/1/K"),
            Qderive.kendall("M/M/2"),
            Qderive.read(Path.of("../examples/three-phase.yaml")),
            Qderive.read(Path.of("../examples/several-servers.yaml")));

    private static Map<String, String> answers(Qderive model, List<String> questions) {
        return model.solve(questions.toArray(String[]::new)).results().stream()
                .collect(Collectors.toMap(Result::quantity, result -> result.exact() + " " + result.decimal()));
    }

    @Property(tries = 4, seed = "13")
    void anAnswerDoesNotDependOnTheOrderOfTheQuestions(@ForAll @IntRange(max = 3) int model, @ForAll Random random) {
        List<String> shuffled = new ArrayList<>(QUESTIONS);
        Collections.shuffle(shuffled, random);
        assertThat(answers(MODELS.get(model), shuffled)).isEqualTo(answers(MODELS.get(model), QUESTIONS));
    }
}
