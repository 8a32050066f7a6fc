; expect: unsat
; The shortest derivation takes a loop 1,000 times.
(set-logic HORN)
(declare-fun Tally (Int Int Int Int) Bool)
(assert (Tally 0 0 0 0))
(assert (forall ((n Int) (ones Int) (twos Int) (sum Int) (x Int))
  (=> (Tally n ones twos sum)
      (Tally (+ n 1) (ite (= x 1) (+ ones 1) ones) (ite (= x 2) (+ twos 1) twos) (+ sum x)))))
(assert (not (Tally 1000 300 400 17)))
(check-sat)
