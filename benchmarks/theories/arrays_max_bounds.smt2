; expect: unsat
(set-logic ALL)
(define-sort Mem () (Array Int Int))
(define-fun-rec amax ((a Mem) (n Int)) Int
  (ite (<= n 1) (select a 0) (let ((m (amax a (- n 1)))) (ite (> (select a (- n 1)) m) (select a (- n 1)) m))))
(assert (not (forall ((a Mem) (i Int) (n Int))
  (=> (and (<= 0 i) (< i n)) (<= (select a i) (amax a n))))))
(check-sat)
