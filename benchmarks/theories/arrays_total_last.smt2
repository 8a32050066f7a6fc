; expect: unsat
(set-logic ALL)
(define-sort Mem () (Array Int Int))
(define-fun-rec total ((a Mem) (lo Int) (hi Int)) Int
  (ite (>= lo hi) 0 (+ (select a lo) (total a (+ lo 1) hi))))
(assert (not (forall ((a Mem) (n Int))
  (=> (>= n 0) (= (total a 0 (+ n 1)) (+ (total a 0 n) (select a n)))))))
(check-sat)
