package org.qderive.cli;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a program can have been compiled against, as lines of text. */
final class Signatures {
    private Signatures() {}

    static Stream<String> of(Class<?> type) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return Stream.empty();
        }
        String kind = (type.isInterface() ? "interface " : "class ") + type.getName();
        Stream<Type> supertypes =
                Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
        return Stream.of(
                        supertypes.map(parent -> kind + " is a " + parent.getTypeName()),
                        Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                        Stream.of(type.getDeclaredMethods()).map(Method::toGenericString),
                        Stream.of(type.getDeclaredFields()).map(Field::toGenericString))
                .flatMap(Function.identity())
                .filter(line -> line.startsWith(kind) || line.startsWith("public ") || line.startsWith("protected "));
    }
}
