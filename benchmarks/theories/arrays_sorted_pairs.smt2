; expect: unsat
(set-logic ALL)
(define-sort Mem () (Array Int Int))
(define-fun-rec asorted ((a Mem) (n Int)) Bool
  (or (<= n 1) (and (<= (select a (- n 2)) (select a (- n 1))) (asorted a (- n 1)))))
(assert (not (forall ((a Mem) (i Int) (j Int) (n Int))
  (=> (and (asorted a n) (<= 0 i j) (< j n)) (<= (select a i) (select a j))))))
(check-sat)
