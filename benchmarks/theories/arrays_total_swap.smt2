; expect: unsat
(set-logic ALL)
(define-sort Mem () (Array Int Int))
(define-fun-rec total ((a Mem) (lo Int) (hi Int)) Int
  (ite (>= lo hi) 0 (+ (select a lo) (total a (+ lo 1) hi))))
(assert (not (forall ((a Mem) (i Int) (j Int) (n Int))
  (=> (and (<= 0 i) (< i j) (< j n)) (= (total (store (store a i (select a j)) j (select a i)) 0 n) (total a 0 n))))))
(check-sat)
