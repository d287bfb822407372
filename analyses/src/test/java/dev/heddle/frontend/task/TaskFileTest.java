package dev.heddle.frontend.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.model.DataModel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TaskFileTest {
    private static final String TASK = """
            format_version: '2.0'
            input_files: 'prog.i'
            properties:
              - property_file: ../properties/reach.prp
                expected_verdict: false
              - property_file: ../properties/memory.prp
            options:
              language: C
              data_model: ILP32
            """;

    private static TaskFile read(String task, Charset charset) {
        Map<String, String> files = Map.of(
                "set/task.yml", task,
                "set/prog.i", "",
                "properties/reach.prp", "CHECK( init(main()), LTL(G ! call(reach_error())) )\n\n",
                "properties/memory.prp",
                        "CHECK( init(main()), LTL(G valid-free) )\nCHECK( init(main()), LTL(G valid-deref) )");
        return TaskFile.read(
                "set/task.yml", name -> Optional.ofNullable(files.get(name)).map(text -> text.getBytes(charset)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1", "windows-1252"})
    void readsInputsClaimsAndDataModelHoweverTheFileWasSaved(String charset) {
        TaskFile task =
                read("# “é…”\r\n" + TASK.replace("\n", "\r\n").replace("  ", "\u00A0 "), Charset.forName(charset));

        assertThat(task.inputFiles()).containsExactly("set/prog.i");
        assertThat(task.dataModel()).isEqualTo(DataModel.ILP32);
        assertThat(task.claims())
                .containsExactly(
                        new TaskFile.Claim("properties/reach.prp", Specification.UNREACH_CALL, false, null),
                        new TaskFile.Claim("properties/memory.prp", Specification.OTHER, null, null));
        assertThat(task.unreadable()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            prog.i      | gone.i         | set/task.yml:2: the input file set/gone.i is missing
            prog.i      | *.c            | set/task.yml:2: no file matches *.c
            prog.i      | [a             | set/task.yml:2: '[a' is not a valid pattern
            false       | maybe          | set/task.yml:5: expected_verdict must be true or false
            ILP32       | LLP64          | set/task.yml:9: data_model must be ILP32 or LP64
            language: C | language: Java | set/task.yml:8: the language of a task file must be C
            ILP32       | IL\bP32        | set/task.yml:9: invalid YAML: a control character
            '2.0'       | '7.0'          | set/task.yml:1: format_version 7.0 is not known
            input_files | inputs         | set/task.yml:1: 'input_files' is missing
            language: C | data_model: x  | set/task.yml:9: 'data_model' is given twice
            language: C | language: C: D | set/task.yml:8: invalid YAML
            """)
    void namesTheLineAndCauseOfAMistake(String good, String bad, String message) {
        assertThatThrownBy(() ->
                        read(TASK.replace(good, bad), StandardCharsets.UTF_8).requireC())
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CHECK( init(main()), LTL(G ! data-race) )         | NO_DATA_RACE
            CHECK(init(main()),LTL(F end))                    | TERMINATION
            CHECK( init(start()), LTL(G ! data-race) )        | OTHER
            CHECK( init(main()), LTL(G ! call(other_error())) ) | OTHER
            """)
    void knowsAPropertyOnlyByItsWholeFormula(String text, Specification expected) {
        assertThat(Specification.parse("p.prp", text.getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"a/./b//c.c, a/b/c.c", "a/../../b, ../b", "/../a, /a", "../../a/.., ../..", "a/.., ."})
    void normalizesNames(String name, String normal) {
        assertThat(FileNames.normalize(name)).isEqualTo(normal);
    }
}
