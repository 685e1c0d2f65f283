package org.qderive.workbench;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.Result;
import org.qderive.Solution;
import org.qderive.Table;
import org.qderive.check.Certificate;
import org.qderive.check.PaperReport;
import org.qderive.check.Report;
import org.qderive.failure.BadInputException;

/**
 * One thing that the page asks, as a call of the public API.
 *
 * @param fields the values of each field of the request's form
 */
record Query(Function<String, List<String>> fields) {
    private static final Pattern KENDALL = Pattern.compile("\\w+/\\w+/\\S+");

    /** The output, and what else the page needs to know of it. */
    Map<String, Object> answer() {
        Qderive model = model();
        String[] asked = fields.apply("expression").toArray(String[]::new);
        return switch (one("action")) {
            case "parameters" ->
                Map.of(
                        "parameters",
                        model.parameters().stream()
                                .map(own -> Map.of(
                                        "name",
                                        own.name(),
                                        "value",
                                        own.value().orElse(""),
                                        "kind",
                                        own.whole() ? "whole" : "real"))
                                .toList());
            case "diagram" -> output(model.diagram(format()), List.of());
            case "derive" -> output(model.derive(format(), List.of(asked), false), List.of());
            case "solve" -> {
                Solution solution = model.solve(asked);
                yield Map.of(
                        "output",
                        solution.render(format()),
                        "warnings",
                        solution.warnings(),
                        "quantities",
                        solution.results().stream().map(Result::quantity).toList());
            }
            case "check" -> {
                Report report = Report.check(model, asked);
                yield output(report.render(format()), report.warnings());
            }
            case "paper" -> {
                PaperReport report = PaperReport.check(model, one("paper"));
                yield output(report.render(format()), report.warnings());
            }
            case "plot" -> {
                Table table = model.table(fields.apply("vary"), asked);
                yield output(table.render(format()), table.warnings());
            }
            case "certify" -> {
                Certificate certificate = Certificate.issue(model, model.solve(asked));
                yield output(
                        certificate.json(),
                        certificate.uncertified().entrySet().stream()
                                .map(left -> left.getKey() + " is not certified: " + left.getValue())
                                .toList());
            }
            default -> throw new BadInputException("the workbench has no such action");
        };
    }

    private static Map<String, Object> output(String text, List<String> warnings) {
        return Map.of("output", text, "warnings", warnings);
    }

    private String one(String field) {
        return fields.apply(field).stream().findFirst().orElse("");
    }

    private Format format() {
        return Stream.of(Format.values())
                .filter(format -> format.name().equalsIgnoreCase(one("format")))
                .findFirst()
                .orElseThrow(() -> new BadInputException("the workbench has no such format"));
    }

    private Qderive model() {
        String text = one("model");
        Qderive model = KENDALL.matcher(text.strip()).matches() ? Qderive.kendall(text.strip()) : Qderive.parse(text);
        for (String setting : fields.apply("set")) {
            model = model.set(setting);
        }
        if (!one("digits").matches("[0-9]{0,9}")) {
            throw new BadInputException("the number of digits must be a whole number, such as 30");
        }
        return one("digits").isEmpty() ? model : model.digits(Integer.parseInt(one("digits")));
    }
}
