package lockstep.api;

import java.math.BigInteger;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import lockstep.runtime.Settings;
import lockstep.smtlib.syntax.SExpr;
import org.jspecify.annotations.Nullable;

/** The options that a script has set. */
final class Options {
  /** Z3's clients send this for no limit. */
  private static final BigInteger NO_LIMIT = BigInteger.valueOf(0xFFFF_FFFFL);

  private final Map<String, String> values = new LinkedHashMap<>();

  /** Models, cores and proofs are always available, so most options only have to be accepted. */
  private static @Nullable String initial(String keyword) {
    return switch (keyword) {
      case ":print-success", ":total-selectors", ":global-declarations" -> "false";
      case ":produce-models",
          ":produce-unsat-cores",
          ":produce-unsat-assumptions",
          ":produce-proofs",
          ":produce-assertions",
          ":produce-assignments",
          ":interactive-mode",
          ":incremental" ->
          "true";
      case ":timeout",
          ":tlimit-per",
          ":rlimit",
          ":reproducible-resource-limit",
          ":random-seed",
          ":verbosity" ->
          "0";
      case ":regular-output-channel" -> "\"stdout\"";
      case ":diagnostic-output-channel" -> "\"stderr\"";
      default -> null;
    };
  }

  /** False if the option, or this value of it, is not supported. */
  boolean set(String keyword, SExpr value) {
    String initial = initial(keyword);
    if (initial == null || (initial.startsWith("\"") && !initial.equals(value.toString()))) {
      return false;
    }
    if (initial.equals("0") && !(value instanceof SExpr.Literal number && number.isNumeral())) {
      throw value.unexpected("a numeral");
    }
    boolean flag = initial.equals("true") || initial.equals("false");
    values.put(keyword, flag ? String.valueOf(value.truth()) : value.toString());
    return true;
  }

  @Nullable String get(String keyword) {
    String value = values.get(keyword);
    return value != null ? value : initial(keyword);
  }

  boolean printsSuccess() {
    return "true".equals(values.get(":print-success"));
  }

  Duration timeout() {
    return Attempt.shorter(millis(":timeout"), millis(":tlimit-per"));
  }

  /** 0 if there is none. */
  long workLimit() {
    return Settings.tighter(work(":rlimit"), work(":reproducible-resource-limit"));
  }

  private long work(String keyword) {
    BigInteger work = new BigInteger(values.getOrDefault(keyword, "0"));
    return work.bitLength() < Long.SIZE ? work.longValue() : 0;
  }

  private Duration millis(String keyword) {
    BigInteger millis = new BigInteger(values.getOrDefault(keyword, "0"));
    return millis.signum() == 0 || millis.compareTo(NO_LIMIT) >= 0
        ? Attempt.UNLIMITED
        : Duration.ofMillis(millis.longValue());
  }
}
