package io.stardao.demo.data;

import io.stardao.exception.DataException;
import io.stardao.tenant.Tenants;
import io.stardao.transfer.Transfer;
import io.stardao.transfer.TransferReport;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Runs the options that export, import, verify and repair rows, in their order, in place of the web
 * server.
 */
public final class TransferCommand {
  private static final Pattern STEP =
      Pattern.compile("--(export|import)-([a-z-]+)=(.+)|--(verify|repair)-rows");
  private static final String USAGE =
      """
      Usage: --export-orgs=FILE  --import-orgs=FILE  [--replace] [--ignore-unknown-fields]
             --verify-rows  --repair-rows
      In place of orgs: %s"""
          .formatted(
              Arrays.stream(Tables.values())
                  .skip(1)
                  .map(Tables::label)
                  .collect(Collectors.joining(", ")));

  private TransferCommand() {}

  public static boolean isAskedFor(String... args) {
    return !steps(args).isEmpty();
  }

  /**
   * Returns the exit code: 1 if a step failed or left rows that need attention, and 2 if an option
   * is wrong.
   */
  public static int run(SpringApplication application, String... args) {
    List<Matcher> steps = steps(args).stream().map(STEP::matcher).toList();
    if (!steps.stream()
        .allMatch(
            step ->
                step.matches()
                    && (step.group(2) == null || Tables.named(step.group(2)).isPresent()))) {
      System.err.println(USAGE);
      return 2;
    }
    application.setWebApplicationType(WebApplicationType.NONE);
    try (ConfigurableApplicationContext context = application.run(args)) {
      boolean sound = true;
      for (Matcher step : steps) {
        sound &=
            Tenants.callAcross(
                () ->
                    step.group(4) == null
                        ? transfer(context, step, List.of(args))
                        : RepairStep.run(context, step.group(4).equals("repair")));
      }
      return sound ? 0 : 1;
    } catch (DataException e) {
      System.err.println(e.getMessage());
      return 1;
    }
  }

  private static boolean transfer(BeanFactory beans, Matcher step, List<String> options) {
    Transfer<?> transfer =
        Transfer.of(Tables.named(step.group(2)).orElseThrow().daoIn(beans))
            .replaceExisting(options.contains("--replace"))
            .ignoreUnknownFields(options.contains("--ignore-unknown-fields"));
    Path file = Path.of(step.group(3));
    TransferReport report =
        step.group(1).equals("export") ? transfer.exportTo(file) : transfer.importFrom(file);
    System.out.println(file + ": " + report);
    return report.badRows().isEmpty();
  }

  private static List<String> steps(String... args) {
    return Arrays.stream(args)
        .filter(
            arg ->
                Stream.of("--export", "--import", "--verify", "--repair").anyMatch(arg::startsWith))
        .toList();
  }
}
