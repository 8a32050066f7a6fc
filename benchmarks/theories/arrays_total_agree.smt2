; expect: unsat
(set-logic ALL)
(define-sort Mem () (Array Int Int))
(define-fun-rec total ((a Mem) (lo Int) (hi Int)) Int
  (ite (>= lo hi) 0 (+ (select a lo) (total a (+ lo 1) hi))))
(assert (not (forall ((a Mem) (b Mem) (l Int) (n Int))
  (=> (forall ((i Int)) (=> (and (<= l i) (< i n)) (= (select a i) (select b i)))) (= (total a l n) (total b l n))))))
(check-sat)
