; expect: unsat
(set-logic ALL)
(define-sort Mem () (Array Int Int))
(define-fun-rec total ((a Mem) (lo Int) (hi Int)) Int
  (ite (>= lo hi) 0 (+ (select a lo) (total a (+ lo 1) hi))))
(assert (not (forall ((a Mem) (n Int))
  (=> (and (>= n 0) (forall ((i Int)) (=> (and (<= 0 i) (< i n)) (<= (select a i) 5)))) (<= (total a 0 n) (* 5 n))))))
(check-sat)
