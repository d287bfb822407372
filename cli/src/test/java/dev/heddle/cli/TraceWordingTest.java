package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.heddle.trace.Event;
import dev.heddle.trace.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A trace's words are for people: code reads its events. */
class TraceWordingTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("dev.heddle");

    /** The users are those that show, hash or pass on the words, and the reader of traces that have nothing else. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            worker.trace.Wording        | of values stack       | JUnitXml Results TraceJson TraceView
            worker.trace.TraceJson$Step | values stack          | LegacyTraces
            worker.trace.TraceJson      | violation             | LegacyTraces
            trace.Trace                 | violation             | Defects Result TraceJson TraceView
            trace.Event$Fail            | message               | Defects Summary Wording
            """)
    void onlyRenderersReadTheWording(String owner, String methods, String users) {
        assertThat(CLASSES.get("dev.heddle." + owner).getAccessesToSelf().stream()
                        .filter(access -> List.of(methods.split(" ", -1)).contains(access.getName()))
                        .map(JavaAccess::getOriginOwner)
                        .filter(user -> !user.getName().equals("dev.heddle." + owner))
                        .map(user -> user.getName().replaceAll(".*\\.|\\$.*", ""))
                        .distinct())
                .containsExactlyInAnyOrder(users.split(" ", -1));
    }

    /** Stores keep these names, so a record that is renamed fails here. */
    @ParameterizedTest
    @ValueSource(classes = {Event.class, Violation.class})
    void theApiListsEachType(Class<?> family) throws IOException {
        String api =
                Files.readString(Path.of("../coordinator/src/main/resources/dev/heddle/coordinator/http/openapi.yaml"));
        String listed = Pattern.compile("\n    " + family.getSimpleName() + ":\n.*?enum: \\[(.*?)]", Pattern.DOTALL)
                .matcher(api)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);

        assertThat(listed.split(",\\s+", -1))
                .containsExactlyInAnyOrderElementsOf(types(family).toList());
    }

    private static Stream<String> types(Class<?> type) {
        return type.isRecord()
                ? Stream.of(type.getSimpleName().toLowerCase(Locale.ROOT))
                : Arrays.stream(type.getPermittedSubclasses()).flatMap(TraceWordingTest::types);
    }
}
