package dev.heddle.coordinator.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;

class SubmissionFormTest {
    @Test
    void itsFieldsAreTheSettingsOfARequestInJson() {
        SubmissionForm form = new SubmissionForm();
        form.addFile("file", "a.c", new byte[0]);
        for (String field : List.of(
                "entry=put",
                "entry=get",
                "init=setup",
                "assumeExternals=true",
                "failures=true",
                "failCalls=abort,exit",
                "argument=-v",
                "compilerFlag=-UA",
                "wallTimeout=5s",
                "spread=false")) {
            form.addField(field.substring(0, field.indexOf('=')), field.substring(field.indexOf('=') + 1));
        }

        assertThat(form.submission().settings()).isEqualTo(Json.read("""
            {"entry": ["get", "put"], "init": "setup", "assumeExternals": true, "failures": true, "failCalls": ["abort", "exit"],
             "arguments": ["-v"], "compilerFlags": ["-UA"], "wallTimeout": "5s", "spread": false}""", Settings.class));
    }
}
