package org.qderive.queue;

import java.util.List;
import java.util.function.Function;
import org.qderive.algebra.Field;
import org.qderive.expression.Signature;
import org.qderive.model.Labels;
import org.qderive.model.Model;

/** A queue whose phase process runs on by itself and sets the rates of arrival and service. */
public record QueueModel<T>(Labels labels, int servers, Qbd<T> generator) implements Model<T> {
    public <S> QueueModel<S> map(Field<S> target, Function<T, S> function) {
        return new QueueModel<>(labels, servers, generator.map(target, function));
    }

    @Override
    public List<Signature> quantities() {
        return QueueQuantities.<T>table().signatures();
    }
}
