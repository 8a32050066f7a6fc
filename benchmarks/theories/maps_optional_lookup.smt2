; expect: unsat
(set-logic ALL)
(declare-datatype Opt ((none) (some (it Int))))
(declare-datatype Assoc ((empty) (bind (name String) (value Int) (more Assoc))))
(define-fun-rec table ((e Assoc)) (Array String Opt)
  (match e ((empty ((as const (Array String Opt)) none)) ((bind y v rest) (store (table rest) y (some v))))))
(define-fun-rec remove ((x String) (e Assoc)) Assoc
  (match e ((empty empty) ((bind y v rest) (ite (= x y) (remove x rest) (bind y v (remove x rest)))))))
(assert (not (forall ((x String) (e Assoc))
  (= (table (remove x e)) (store (table e) x none)))))
(check-sat)
