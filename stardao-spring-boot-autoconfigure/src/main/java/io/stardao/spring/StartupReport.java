package io.stardao.spring;

import io.stardao.spring.internal.MisconfigurationException;
import io.stardao.spring.internal.StardaoProperties;
import io.stardao.spring.internal.StartupCheck;
import io.stardao.spring.internal.StartupWarning;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;

/**
 * Warns of each risk that the checks find, or stops the start, before the web server takes
 * requests.
 */
final class StartupReport implements SmartInitializingSingleton {
  private static final Log LOG = LogFactory.getLog(StartupReport.class);

  private final ObjectProvider<StartupCheck> checks;
  private final StardaoProperties.Checks mode;

  StartupReport(ObjectProvider<StartupCheck> checks, StardaoProperties.Checks mode) {
    this.checks = checks;
    this.mode = mode;
  }

  @Override
  public void afterSingletonsInstantiated() {
    if (mode == StardaoProperties.Checks.NONE) {
      return;
    }
    textsOf(true).forEach(LOG::warn);
    List<String> risks = textsOf(false);
    if (mode == StardaoProperties.Checks.FAIL && !risks.isEmpty()) {
      String line = System.lineSeparator();
      throw new MisconfigurationException(
          risks.stream()
              .collect(
                  Collectors.joining(
                      line + "- ", "Stardao's start-up checks found:" + line + "- ", line)),
          "Apply each remedy, or set spring.stardao.checks=warn to start all the same.",
          null);
    }
    risks.forEach(LOG::warn);
  }

  private List<String> textsOf(boolean warnings) {
    return checks.stream()
        .filter(check -> (check instanceof StartupWarning) == warnings)
        .flatMap(StartupCheck::risks)
        .map(Object::toString)
        .distinct()
        .sorted()
        .toList();
  }
}
