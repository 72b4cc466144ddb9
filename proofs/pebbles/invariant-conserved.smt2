; Sensei proof, format 1: invariant:conserved, for Pebbles (t = 8) deciding x >= 8, from 1 agent up
; Every check-sat must answer unsat.
; x0 is the input x
; p0, p1.. and q0, q1.. are two agents that meet: the kind of state, then its fields.
; rest, left and sniped are the other agents, the survivors and the victims; each has tallies and witness agents.
; tally0 is count(t)
; tally1 is sum(n for n)
; tally2 is the number of agents
; tally3 is the accepting agents
; tally4 is the rejecting agents
(set-logic QF_LIA)

; initiation: the inputs start in declared states
(push 1)
(assert false)
(check-sat)
(pop 1)

; induction: rule pool produces declared states only
(push 1)
(declare-const x0 Int)
(assert (and (<= 0 x0) (<= 1 x0)))
(declare-const p0 Int) (declare-const p1 Int)
(assert (and (= p0 0) (<= 0 p1) (<= p1 8)))
(declare-const q0 Int) (declare-const q1 Int)
(assert (and (= q0 0) (<= 0 q1) (<= q1 8)))
(assert (not (<= 8 (+ p1 q1))))
(assert (not (and (<= 0 (+ p1 q1)) (<= (+ p1 q1) 8))))
(check-sat)
(pop 1)

; induction: rule reach produces declared states only
(push 1)
(declare-const x0 Int)
(assert (and (<= 0 x0) (<= 1 x0)))
(declare-const p0 Int) (declare-const p1 Int)
(assert (and (= p0 0) (<= 0 p1) (<= p1 8)))
(declare-const q0 Int) (declare-const q1 Int)
(assert (and (= q0 0) (<= 0 q1) (<= q1 8)))
(assert (<= 8 (+ p1 q1)))
(assert false)
(check-sat)
(pop 1)

; initiation: conserved holds at the start
(push 1)
(declare-const x0 Int)
(assert (and (<= 0 x0) (<= 1 x0)))
(assert false)
(check-sat)
(pop 1)

; induction: rule pool preserves conserved
(push 1)
(declare-const x0 Int)
(assert (and (<= 0 x0) (<= 1 x0)))
(declare-const p0 Int) (declare-const p1 Int)
(assert (and (= p0 0) (<= 0 p1) (<= p1 8)))
(declare-const q0 Int) (declare-const q1 Int)
(assert (and (= q0 0) (<= 0 q1) (<= q1 8)))
(assert (not (<= 8 (+ p1 q1))))
(declare-const rest_tally0_0 Int) (declare-const rest_tally1_1 Int)
(assert (not (or (not (= (+ rest_tally0_0 (ite (= (+ p1 q1) 8) 1 0)) 0)) (= (+ rest_tally1_1 p1 q1) x0))))
(assert (or (not (= (+ rest_tally0_0 (ite (= p1 8) 1 0) (ite (= q1 8) 1 0)) 0)) (= (+ rest_tally1_1 p1 q1) x0)))
(assert (<= 0 rest_tally0_0))
(check-sat)
(pop 1)

; induction: rule reach preserves conserved
(push 1)
(declare-const x0 Int)
(assert (and (<= 0 x0) (<= 1 x0)))
(declare-const p0 Int) (declare-const p1 Int)
(assert (and (= p0 0) (<= 0 p1) (<= p1 8)))
(declare-const q0 Int) (declare-const q1 Int)
(assert (and (= q0 0) (<= 0 q1) (<= q1 8)))
(assert (<= 8 (+ p1 q1)))
(declare-const rest_tally0_0 Int) (declare-const rest_tally1_1 Int)
(assert (not (or (not (= (+ rest_tally0_0 2) 0)) (= (+ rest_tally1_1 16) x0))))
(assert (or (not (= (+ rest_tally0_0 (ite (= p1 8) 1 0) (ite (= q1 8) 1 0)) 0)) (= (+ rest_tally1_1 p1 q1) x0)))
(assert (<= 0 rest_tally0_0))
(check-sat)
(pop 1)
