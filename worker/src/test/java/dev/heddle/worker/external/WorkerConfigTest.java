package dev.heddle.worker.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.frontend.InputException;
import dev.heddle.model.DataModel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkerConfigTest {
    private static final String CONFIG = """
            engines:
              tool:
                command: [sh, '${propertyFile}', '${program}']
                links: {data: /proc}
                properties: [race, unreach-call]
                dataModels: ILP32
                verdicts:
                  holds: {lastLine: SAFE}
            """;

    private static Verifiers read(String text) {
        return WorkerConfig.read(
                "w.yml", name -> Optional.of(text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16)));
    }

    @Test
    void findsTheExecutableOnThePath() {
        CommandTemplate verifier =
                (CommandTemplate) read(CONFIG).byEngine().get("external:tool").adapter();

        assertThat(Path.of(verifier.command().get(0))).isAbsolute().isExecutable();
        assertThat(verifier.dataModels()).containsOnlyKeys(DataModel.ILP32);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            tool:               | my tool:             | 2: 'my tool' cannot name an external verifier
            [sh,                | [./gone,             | gone is not an executable file
            '${program}'        | '${file}'            | 3: there is no placeholder ${file}
            '${program}'        | '-f${programs}'      | 3: ${programs} stands for any number of arguments
            '${program}'        | x                    | 3: the command needs ${program}
            '${propertyFile}'   | x                    | 3: with several properties
            data:               | ../data:             | 4: '../data' cannot name a link
            /proc               | /proc/gone           | 4: /proc/gone does not exist
            unreach-call        | assertion            | 5: SV-COMP has no property file for assertion
            unreach-call        | memory               | 5: SV-COMP has no property file for memory; its own is valid-memsafety
            unreach-call        | safety               | 5: 'safety' is none of
            ILP32               | {ILP32: --32}        | 6: these arguments are never passed
            links: {data: /proc} | arguments: -v       | 3: ${arguments} in the command and the key
            links: {data: /proc} | values: {n: '\\d+'} | 4: the pattern needs a group
            links: {data: /proc} | values: {cpuSeconds: (1)} | 4: 'cpuSeconds' cannot name a value
            links: {data: /proc} | values: {n: {column: a}} | 4: unknown key 'column'
            links: {data: /proc} | outputs: ../x       | 4: '../x' leads out of
            links: {data: /proc} | toolInfo: z3        | 3: unknown key 'command'
            SAFE                | (SAFE                | 8: '(SAFE' is not a regular expression
            {lastLine: SAFE}    | {}                   | 8: a rule needs
            SAFE}               | SAFE, exitCode: }    | 8: 'exitCode' has no value
            """)
    void namesTheLineAndCauseOfAMistake(String good, String bad, String message) {
        assertThatThrownBy(() -> read(CONFIG.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("w.yml:")
                .hasMessageContaining(message);
    }
}
