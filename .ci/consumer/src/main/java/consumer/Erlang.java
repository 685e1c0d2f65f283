package consumer;

import java.util.List;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.check.Report;

/** Solves, tabulates and checks a loss system through the public API. */
public final class Erlang {
    private Erlang() {}

    public static void main(String[] arguments) {
        Qderive model = Qderive.kendall("M/M/2/2").set("mu=1").digits(5);
        System.out.println(model.solve("blocking").results().get(0).exact().orElseThrow());
        System.out.print(model.table(List.of("lambda=1,2"), "blocking").render(Format.CSV));
        System.out.print(Report.check(model, "W = 1").render(Format.TEXT));
    }
}
