package lockstep.term;

/** The head of an application. Symbols are compared by identity; a name is only for printing. */
public sealed interface Symbol permits Op, Constructor, Selector, Tester, Function, Operator {}
