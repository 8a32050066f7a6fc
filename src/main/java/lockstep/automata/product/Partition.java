package lockstep.automata.product;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.program.Rules;
import lockstep.term.Components;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;

/** Divides calls into parts that share no data, and so can run apart. */
final class Partition {
  private Partition() {}

  static List<List<Call>> of(List<Call> calls, Rules rules) {
    return divide(calls, Set.of(), rules);
  }

  /**
   * Divides a part whose calls share only tracks that they pass along unread, as the calls on two
   * subtrees do. Each piece gets its own copy of those tracks, and the calls that are about them
   * alone, so the pieces accept more than the part.
   */
  static List<List<Call>> apart(List<Call> part, Rules rules) {
    Map<Term, Integer> carriers = new LinkedHashMap<>();
    Set<Term> read = new LinkedHashSet<>();
    for (Call call : part) {
      Set<Var> tracks = tracks(call);
      if (tracks.size() > 1) {
        tracks.forEach(track -> carriers.merge(track, 1, Integer::sum));
        read.addAll(new Agenda(List.of(call.term()), rules).candidates());
      }
    }
    Set<Term> passive = new LinkedHashSet<>(carriers.keySet());
    passive.removeIf(track -> read.contains(track) || carriers.getOrDefault(track, 0) < 2);
    List<Call> active = new ArrayList<>(part);
    active.removeIf(call -> passive.containsAll(tracks(call)));
    List<List<Call>> pieces = divide(active, passive, rules);
    if (pieces.size() < 2) {
      return List.of(part);
    }
    for (List<Call> piece : pieces) {
      part.stream().filter(call -> !active.contains(call)).forEach(piece::add);
    }
    return pieces;
  }

  private static Set<Var> tracks(Call call) {
    Set<Var> tracks = Subterms.variables(call.term());
    tracks.removeIf(variable -> !Calls.isData(variable));
    return tracks;
  }

  private static List<List<Call>> divide(List<Call> calls, Set<Term> ignored, Rules rules) {
    List<Integer> pending = new ArrayList<>();
    Map<Term, List<Integer>> sharers = new LinkedHashMap<>();
    Map<Integer, Set<Term>> resources = new LinkedHashMap<>();
    for (int i = 0; i < calls.size(); i++) {
      if (Calls.isPending(calls.get(i).term())) {
        pending.add(i);
        Set<Term> own = resources(calls.get(i), rules);
        own.removeAll(ignored);
        resources.put(i, own);
        for (Term resource : own) {
          sharers.computeIfAbsent(resource, key -> new ArrayList<>()).add(i);
        }
      }
    }
    Components.Graph<Integer> sharing =
        call -> {
          List<Integer> neighbours = new ArrayList<>();
          for (Term resource : resources.getOrDefault(call, Set.of())) {
            neighbours.addAll(sharers.getOrDefault(resource, List.of()));
          }
          return neighbours;
        };
    List<List<Call>> parts = new ArrayList<>();
    for (List<Integer> component : Components.of(pending, sharing)) {
      component.sort(null);
      List<Call> part = new ArrayList<>();
      component.forEach(index -> part.add(calls.get(index)));
      parts.add(part);
    }
    return parts;
  }

  /** The unread data, and the counters of calls that run on counters alone. */
  private static Set<Term> resources(Call call, Rules rules) {
    Set<Term> resources = new LinkedHashSet<>();
    for (Term term : Subterms.of(call.term())) {
      if (Calls.isData(term) && !Calls.isCell(term)) {
        resources.add(term);
      }
      if (rules.isGuardedCall(term) && rules.awaited(term).isEmpty()) {
        for (Term arg : term.args()) {
          if (!Calls.isData(arg) && !arg.isValue()) {
            resources.add(arg);
          }
        }
      }
    }
    return resources;
  }

  /** The part, with what is known of unspecified terms over the values that it still holds. */
  static List<Call> withFacts(List<Call> part, List<Call> all) {
    List<Call> result = new ArrayList<>(part);
    Set<Term> held = null;
    for (Call fact : all) {
      if (Calls.isPending(fact.term())) {
        continue;
      }
      if (held == null) {
        held = new LinkedHashSet<>();
        for (Call call : part) {
          hold(call.term(), held);
        }
      }
      if (held.containsAll(fact.term().args()) && !result.contains(fact)) {
        result.add(fact);
        held.add(fact.result());
      }
    }
    return result;
  }

  private static void hold(Term term, Set<Term> held) {
    for (Term arg : term.args()) {
      if (held.add(arg) && Calls.isData(arg)) {
        hold(arg, held);
      }
    }
  }
}
