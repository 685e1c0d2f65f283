package org.qderive.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.Format;
import org.qderive.Qderive;

/** Links all of qderive, and holds it against the classes as they were compiled. */
class LinkerTest {
    private static final Map<String, byte[]> LINKED = new HashMap<>();
    private static final ClassLoader LOADER = new ClassLoader(LinkerTest.class.getClassLoader()) {
        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            byte[] bytes = LINKED.get(name.replace('.', '/'));
            synchronized (getClassLoadingLock(name)) {
                Class<?> loaded = findLoadedClass(name);
                if (loaded != null) {
                    return loaded;
                }
                return bytes == null ? super.loadClass(name, resolve) : defineClass(name, bytes, 0, bytes.length);
            }
        }
    };

    /** A site of each kind. */
    public static final class Sites implements Supplier<List<Object>> {
        private record Pair(long count, double share, String name) {}

        private final int own = Integer.parseInt("7");

        private static Supplier<String> constant() {
            return () -> "same";
        }

        @Override
        public List<Object> get() {
            long wide = own * 10_000_000_000L;
            LongSupplier capturing = () -> wide + own;
            LongSupplier widening = "abc"::length;
            ToDoubleFunction<Character> unboxing = Math::sqrt;
            Function<String, Object> boxing = String::length;
            BiFunction<Long, Double, Pair> constructing = (count, share) -> new Pair(count, share, "a");
            IntFunction<String[]> array = String[]::new;
            List<Object> values = new ArrayList<>();
            Consumer<Object> dropping = values::add;
            Pair pair = constructing.apply(1L, Double.NaN);
            Stream.of(
                            capturing.getAsLong(),
                            widening.getAsLong(),
                            unboxing.applyAsDouble('A'),
                            boxing.apply("four"),
                            array.apply(2).length,
                            constant().equals(constant()),
                            pair.hashCode(),
                            pair.toString(),
                            pair.equals(new Pair(1, Double.NaN, "a")),
                            pair.equals(new Pair(1, Double.NaN, null)),
                            List.<Object>of("other").contains(pair),
                            new Pair(1, 0.0, "a").equals(new Pair(1, -0.0, "a")))
                    .forEach(dropping);
            return values;
        }
    }

    /** What qderive says of an example. */
    public static final class Work implements Function<String, String> {
        @Override
        public String apply(String example) {
            Qderive model = Qderive.read(Path.of("../examples", example + ".yaml"));
            return model.derive(Format.LATEX) + model.solve().render(Format.JSON);
        }
    }

    @BeforeAll
    static void link() throws IOException {
        Stream<String> product = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.qderive").stream()
                        .map(JavaClass::getName);
        for (String name : Stream.concat(
                        product, Stream.of(LinkerTest.class.getNestMembers()).map(Class::getName))
                .toList()) {
            try (InputStream in = LinkerTest.class.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
                LINKED.putAll(Linker.link(in.readAllBytes()));
            }
        }
    }

    @SuppressWarnings("unchecked")
    private static <T> T linked(T compiled) throws ReflectiveOperationException {
        return (T)
                LOADER.loadClass(compiled.getClass().getName()).getConstructor().newInstance();
    }

    /** The JVM verifies a class before it lists its methods. */
    @Test
    void everyClassIsValidAndNoLambdaIsLeft() throws ClassNotFoundException {
        for (Map.Entry<String, byte[]> linked : LINKED.entrySet()) {
            assertThat(LOADER.loadClass(linked.getKey().replace('/', '.')).getDeclaredMethods())
                    .isNotNull();
            if (!linked.getKey().startsWith("org/qderive/link/")) {
                assertThat(new String(linked.getValue(), StandardCharsets.ISO_8859_1))
                        .doesNotContain("LambdaMetafactory");
            }
        }
    }

    @Test
    void eachKindOfSiteKeepsItsMeaning() throws ReflectiveOperationException {
        assertThat(LinkerTest.<Supplier<List<Object>>>linked(new Sites()).get()).isEqualTo(new Sites().get());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"two-phase", "set-up-times", "discouraged-arrivals", "repairable-pair", "closed-network", "mg1"})
    void theOutputIsTheSame(String example) throws ReflectiveOperationException {
        assertThat(LinkerTest.<Function<String, String>>linked(new Work()).apply(example))
                .isEqualTo(new Work().apply(example));
    }
}
