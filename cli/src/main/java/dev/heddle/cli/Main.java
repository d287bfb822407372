package dev.heddle.cli;

import dev.heddle.cli.client.ApiClient;
import dev.heddle.cli.view.Terminal;
import dev.heddle.frontend.InputException;
import dev.heddle.worker.job.Version;
import dev.heddle.worker.runner.Slot;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.Limits;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code heddle} command. */
@Command(
        name = "heddle",
        description = "Checks concurrent programs, and runs verification experiments on a cluster.",
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nSee 'heddle COMMAND --help' for a command's options and examples.")
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] arguments) {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            if (!Shutdown.hasBegun()) {
                System.err.print("Exception in thread \"" + thread.getName() + "\" ");
                failure.printStackTrace(System.err);
            }
        });
        int status;
        try (Slot first = new Slot()) {
            // A runner takes as long to start as the rest of verify, so it starts before the arguments are parsed.
            if (arguments.length > 1 && arguments[0].equals("verify") && usesDefaultRunner(arguments)) {
                first.warmUp(Limits.DEFAULT.memoryBytes());
            }
            status = execute(Terminal.system(), first, arguments);
        }
        System.exit(status);
    }

    private static boolean usesDefaultRunner(String[] arguments) {
        for (String argument : arguments) {
            if (argument.startsWith("--memory")
                    || argument.contains(EngineNames.EXTERNAL)
                    || argument.equals("--help")
                    || argument.equals("-h")) {
                return false;
            }
        }
        return true;
    }

    static int execute(Terminal terminal, Slot first, String... arguments) {
        CommandLine verify = new CommandLine(new VerifyCommand(terminal, first));
        CommandLine run = new CommandLine(new RunCommand(terminal));
        for (CommandLine command : List.of(verify, run)) {
            command.getHelpSectionMap()
                    .put(
                            CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER_HEADING,
                            help -> TaskOptions.engineTable());
        }
        CommandLine heddle = new CommandLine(new Main())
                .addSubcommand(verify)
                .addSubcommand(run)
                .addSubcommand(new RerunCommand(terminal))
                .addSubcommand(new ReportCommand(terminal))
                .addSubcommand(new ServeCommand(terminal))
                .addSubcommand(new WorkerCommand(terminal))
                .addSubcommand(new WorkersCommand(terminal))
                .addSubcommand(new CancelCommand(terminal))
                .addSubcommand(new BatchesCommand(terminal))
                .addSubcommand(new DeleteCommand(terminal))
                .addSubcommand(new ExportCommand(terminal))
                .addSubcommand(new ImportCommand(terminal))
                .addSubcommand(new LogCommand(terminal))
                .addSubcommand(new CompareCommand(terminal))
                .addSubcommand(new BaselineCommand(terminal))
                .addSubcommand(new HistoryCommand(terminal))
                .addSubcommand(new JmhCommand(terminal))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpLongOptionsMaxWidth(26)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .setOut(terminal.outWriter())
                .setErr(terminal.errWriter())
                .setParameterExceptionHandler((misuse, given) -> misused(terminal, misuse))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(terminal, failure));
        heddle.getCommandSpec().version("heddle " + Version.current());
        if (arguments.length == 0) {
            heddle.usage(heddle.getErr());
            return ExitCode.BAD_INPUT;
        }
        return heddle.execute(arguments);
    }

    private static int misused(Terminal terminal, CommandLine.ParameterException misuse) {
        terminal.note("heddle: " + misuse.getMessage());
        terminal.note("See '" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.BAD_INPUT;
    }

    private static int failed(Terminal terminal, Exception failure) {
        Shutdown.awaitIfBegun();
        if (failure instanceof InputException) {
            terminal.note(String.valueOf(failure.getMessage()));
            return ExitCode.BAD_INPUT;
        }
        if (failure instanceof UsageException || failure instanceof IOException) {
            terminal.note("heddle: " + failure.getMessage());
            boolean users = failure instanceof UsageException || failure instanceof ApiClient.RefusedException;
            return users ? ExitCode.BAD_INPUT : ExitCode.FAILURE;
        }
        terminal.note("heddle: internal error");
        failure.printStackTrace(terminal.errWriter());
        return ExitCode.FAILURE;
    }
}
