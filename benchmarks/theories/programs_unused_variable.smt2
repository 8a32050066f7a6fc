; expect: unsat
(set-logic ALL)
(declare-sort Name 0)
(define-sort Env () (Array Name Int))
(declare-datatype Expr ((num (value Int)) (var (name Name)) (add (a1 Expr) (a2 Expr)) (bind (x Name) (b1 Expr) (b2 Expr))))
(define-fun-rec eval ((m Env) (e Expr)) Int
  (match e (((num n) n) ((var y) (select m y)) ((add a b) (+ (eval m a) (eval m b))) ((bind y a b) (eval (store m y (eval m a)) b)))))
(define-fun-rec vars ((e Expr)) (Set Name)
  (match e (((num n) (as set.empty (Set Name))) ((var y) (set.singleton y)) ((add a b) (set.union (vars a) (vars b))) ((bind y a b) (set.insert y (set.union (vars a) (vars b)))))))
(assert (not (forall ((m Env) (y Name) (v Int) (e Expr))
  (=> (not (set.member y (vars e))) (= (eval (store m y v) e) (eval m e))))))
(check-sat)
