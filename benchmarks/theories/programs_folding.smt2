; expect: unsat
(set-logic ALL)
(declare-sort Name 0)
(define-sort Env () (Array Name Int))
(declare-datatype Expr ((num (value Int)) (var (name Name)) (add (a1 Expr) (a2 Expr)) (bind (x Name) (b1 Expr) (b2 Expr))))
(define-fun-rec eval ((m Env) (e Expr)) Int
  (match e (((num n) n) ((var y) (select m y)) ((add a b) (+ (eval m a) (eval m b))) ((bind y a b) (eval (store m y (eval m a)) b)))))
(define-fun plus ((a Expr) (b Expr)) Expr
  (ite (and ((_ is num) a) ((_ is num) b)) (num (+ (value a) (value b))) (add a b)))
(define-fun-rec opt ((e Expr)) Expr
  (match e (((add a b) (plus (opt a) (opt b))) ((bind y a b) (bind y (opt a) (opt b))) (other e))))
(assert (not (forall ((m Env) (e Expr))
  (= (eval m (opt e)) (eval m e)))))
(check-sat)
