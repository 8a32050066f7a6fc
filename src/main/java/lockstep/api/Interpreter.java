package lockstep.api;

import java.time.Duration;
import java.util.Objects;
import lockstep.api.Session.Listener;
import lockstep.api.Session.Status;
import lockstep.runtime.Settings;
import lockstep.smtlib.Command;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.ModelPrinter;
import lockstep.smtlib.Query;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.Lexicon;
import lockstep.smtlib.syntax.SExpr;
import lockstep.smtlib.syntax.SExprReader;
import org.jspecify.annotations.Nullable;

/** Carries out the commands of a session, and replies to each. */
final class Interpreter {
  Duration timeout = Attempt.UNLIMITED;
  Countdown total = new Countdown(Attempt.UNLIMITED);
  boolean modelAfterSat;
  boolean quotedEcho = true;

  private final Scope scope;
  private final Elaborator elaborator;
  private final Checker checker;
  private final Listener listener;
  private Options options = new Options();
  private Status status = Status.OK;

  /** Of all checks since the last {@code reset}, as Z3 counts it. */
  private long work;

  /** The last check, unless the assertions have changed since. */
  private @Nullable LastCheck last;

  Interpreter(Scope scope, Checker checker, Listener listener) {
    this.scope = scope;
    this.elaborator = scope.elaborator;
    this.checker = checker;
    this.listener = listener;
  }

  /** Runs to the end, to {@code exit}, or until the checker is closed. Needs a deep stack. */
  Status run(SExprReader reader) {
    for (boolean more = true; more && !checker.isClosed(); ) {
      try {
        SExpr next = elaborator.next(reader);
        more = next != null && execute(next, elaborator.command(next));
      } catch (InputError e) {
        listener.reply(Replies.error(String.valueOf(e.getMessage())));
        worsen(Status.INPUT_ERROR);
      }
    }
    return status;
  }

  /** Reports an error that cut a run short. */
  Status abandon(InputException error) {
    listener.reply(error.toReply());
    return worsen(Status.INPUT_ERROR);
  }

  private Status worsen(Status least) {
    status = status.compareTo(least) < 0 ? least : status;
    return status;
  }

  /** False after {@code exit}. */
  private boolean execute(SExpr at, Command command) {
    if (command instanceof Command.Check check) {
      check(check.query());
    } else if (command instanceof Command.SetOption option) {
      acknowledge(options.set(option.keyword(), option.value()));
    } else if (command instanceof Command.GetOption option) {
      listener.reply(Objects.requireNonNullElse(options.get(option.keyword()), "unsupported"));
    } else if (command instanceof Command.GetInfo info) {
      listener.reply(info(info.keyword()));
    } else if (command instanceof Command.Echo echo) {
      listener.reply(quotedEcho ? Lexicon.string(echo.text()) : echo.text());
    } else if (command instanceof Command.Plain plain) {
      execute(at, plain);
    } else {
      ask(at, command);
    }
    return command != Command.Plain.EXIT;
  }

  private void execute(SExpr at, Command.Plain command) {
    switch (command) {
      case NOTED, EXIT -> acknowledge(true);
      case UNSUPPORTED -> acknowledge(false);
      case CHANGED -> {
        last = null;
        acknowledge(true);
      }
      case RESET -> {
        acknowledge(true);
        options = new Options();
        last = null;
        work = 0;
      }
      case GET_ASSERTIONS -> {
        Query query = scope.query();
        ModelPrinter printer = new ModelPrinter(elaborator, query, lockstep.term.Model.EMPTY);
        listener.reply(Replies.list(query.formulas().stream().map(printer::term).toList()));
      }
      default -> ask(at, command);
    }
  }

  private void acknowledge(boolean supported) {
    if (!supported || options.printsSuccess()) {
      listener.reply(supported ? "success" : "unsupported");
    }
  }

  /** Answers a question about the last check. */
  private void ask(SExpr at, Command command) {
    LastCheck check = last;
    if (check == null) {
      throw at.error("there has been no check since the assertions last changed");
    }
    if (check.outcome instanceof Outcome.Open) {
      // The script could not have known, so this is no error in it.
      listener.reply(
          Replies.error(at.line() + ":" + at.column() + ": the last answer was unknown"));
    } else if (command instanceof Command.Block block) {
      elaborator.add(check.blocking(at, block.terms()));
      execute(at, Command.Plain.CHANGED);
    } else if (command instanceof Command.GetValue request) {
      listener.reply(check.values(at, request));
    } else {
      listener.reply(
          switch ((Command.Plain) command) {
            case GET_MODEL -> check.model(at).toString();
            case GET_ASSIGNMENT -> check.assignment(at);
            case GET_PROOF -> check.proof(at);
            default ->
                check.core(
                    at, command == Command.Plain.GET_UNSAT_CORE, checker, limit(), settings());
          });
    }
  }

  private Duration limit() {
    Duration own = Attempt.shorter(timeout, options.timeout());
    return Attempt.shorter(own, total.left());
  }

  private Settings settings() {
    return checker.controls.settings(options.workLimit());
  }

  private void check(Query query) {
    Attempt attempt = checker.attempt(limit(), settings());
    listener.checkStarted(attempt::statistics);
    Outcome outcome;
    try {
      outcome = checker.check(query, attempt);
    } catch (IllegalStateException fault) {
      worsen(Status.FAULT);
      outcome = new Outcome.Open("internal fault: " + describe(fault));
    }
    LastCheck check = new LastCheck(scope, query, outcome, attempt.statistics());
    last = check;
    work += check.statistics.work();
    listener.checkEnded(check.statistics, outcome.evidence());
    String answer = check.answer();
    if (modelAfterSat && answer.equals("sat") && outcome instanceof Outcome.Satisfied satisfied) {
      answer += "\n" + satisfied.model();
    }
    listener.reply(answer);
    if (outcome instanceof Outcome.Open open) {
      listener.remark("unknown: " + open.reason());
    } else {
      Proof proof = attempt.proof;
      if (proof != null) {
        listener.proved(proof);
      }
    }
  }

  /** In one line, for a bug report. */
  private static String describe(Throwable fault) {
    Throwable root = fault;
    for (Throwable cause = fault.getCause(); cause != null; cause = cause.getCause()) {
      root = cause;
    }
    for (StackTraceElement frame : root.getStackTrace()) {
      if (frame.getClassName().startsWith("lockstep.")) {
        return root + " at " + frame;
      }
    }
    return root.toString();
  }

  private String info(String keyword) {
    LastCheck check = last;
    return switch (keyword) {
      case ":name" -> Replies.info(keyword, "\"Lockstep\"");
      case ":version" -> Replies.info(keyword, Lexicon.string(Solver.version()));
      case ":authors" -> Replies.info(keyword, "\"The Lockstep project\"");
      case ":error-behavior" -> Replies.info(keyword, "continued-execution");
      case ":assertion-stack-levels" -> Replies.info(keyword, elaborator.depth());
      case ":reason-unknown" -> {
        String reason =
            check != null && check.outcome instanceof Outcome.Open open ? open.reason() : "";
        yield Replies.info(keyword, Lexicon.string(reason.replace('\n', ' ')));
      }
      case ":rlimit" -> Replies.info(keyword, work);
      case ":all-statistics" ->
          check == null ? "(:time 0.0)" : Replies.statistics(check.statistics);
      default -> "unsupported";
    };
  }
}
