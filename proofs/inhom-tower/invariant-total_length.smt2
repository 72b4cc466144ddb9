; Sensei proof, format 1: invariant:total_length, for InhomTower (a = 3,2, t = 12) deciding 3*x + 2*y >= 12, from 1 agent up
; Every check-sat must answer unsat.
; x0 is the input x
; x1 is the input y
; p0, p1.. and q0, q1.. are two agents that meet: the kind of state, then its fields.
; rest, left and sniped are the other agents, the survivors and the victims; each has tallies and witness agents.
; tally0 is sum(e - s for Span(s, e))
; tally1 is count(Span(_, t))
; tally2 is count(Span(s, e) if s <= l + 1 && l + 1 < e)
; tally3 is count(Span(s, e) if s <= l && l < e)
; tally4 is the number of agents
; tally5 is the accepting agents
; tally6 is the rejecting agents
; tally7 is the agents on a level
; tally8 is the number of levels covered
(set-logic QF_LIA)

; initiation: the inputs start in declared states
(push 1)
(assert false)
(check-sat)
(pop 1)

; induction: rule step produces declared states only
(push 1)
(declare-const x0 Int) (declare-const x1 Int)
(assert (and (<= 0 x0) (<= 0 x1) (<= 1 (+ x0 x1))))
(declare-const p0 Int) (declare-const p1 Int) (declare-const p2 Int)
(assert (and (= p0 0) (<= 0 p1) (<= p1 12) (<= 0 p2) (<= p2 12) (not (<= p2 p1))))
(declare-const q0 Int) (declare-const q1 Int) (declare-const q2 Int)
(assert (and (= q0 0) (<= 0 q1) (<= q1 12) (<= 0 q2) (<= q2 12) (not (<= q2 q1))))
(assert (and (<= p1 q1) (not (<= p2 q1)) (not (<= 12 p2)) (not (<= 12 q2))))
(assert (not (and (= p0 0) (<= 0 p1) (<= p1 12) (<= 0 p2) (<= p2 12) (not (<= p2 p1)) (<= 0 (+ q1 1)) (<= (+ q1 1) 12) (<= 0 (+ q2 1)) (<= (+ q2 1) 12) (not (<= (+ q2 1) (+ q1 1))))))
(check-sat)
(pop 1)

; induction: rule accum produces declared states only
(push 1)
(declare-const x0 Int) (declare-const x1 Int)
(assert (and (<= 0 x0) (<= 0 x1) (<= 1 (+ x0 x1))))
(declare-const p0 Int) (declare-const p1 Int) (declare-const p2 Int)
(assert (and (= p0 0) (<= 0 p1) (<= p1 12) (<= 0 p2) (<= p2 12) (not (<= p2 p1))))
(declare-const q0 Int) (declare-const q1 Int) (declare-const q2 Int)
(assert (and (= q0 0) (<= 0 q1) (<= q1 12) (<= 0 q2) (<= q2 12) (not (<= q2 q1))))
(assert (and (= p2 12) (not (<= 12 q2))))
(assert (not (and (= p0 0) (<= 0 p1) (<= p1 12) (<= 0 p2) (<= p2 12) (not (<= p2 p1)) (<= 0 (+ (* (- 1) q2) q1 12)) (<= (+ (* (- 1) q2) q1 12) 12) (not (<= 12 (+ (* (- 1) q2) q1 12))))))
(check-sat)
(pop 1)

; initiation: total_length holds at the start
(push 1)
(declare-const x0 Int) (declare-const x1 Int)
(assert (and (<= 0 x0) (<= 0 x1) (<= 1 (+ x0 x1))))
(assert false)
(check-sat)
(pop 1)

; induction: rule step preserves total_length
(push 1)
(declare-const x0 Int) (declare-const x1 Int)
(assert (and (<= 0 x0) (<= 0 x1) (<= 1 (+ x0 x1))))
(declare-const p0 Int) (declare-const p1 Int) (declare-const p2 Int)
(assert (and (= p0 0) (<= 0 p1) (<= p1 12) (<= 0 p2) (<= p2 12) (not (<= p2 p1))))
(declare-const q0 Int) (declare-const q1 Int) (declare-const q2 Int)
(assert (and (= q0 0) (<= 0 q1) (<= q1 12) (<= 0 q2) (<= q2 12) (not (<= q2 q1))))
(assert (and (<= p1 q1) (not (<= p2 q1)) (not (<= 12 p2)) (not (<= 12 q2))))
(declare-const rest_tally0_0 Int)
(assert (not (= (+ rest_tally0_0 p2 (* (- 1) p1) q2 (* (- 1) q1)) (+ (* 3 x0) (* 2 x1)))))
(assert (= (+ rest_tally0_0 p2 (* (- 1) p1) q2 (* (- 1) q1)) (+ (* 3 x0) (* 2 x1))))
(check-sat)
(pop 1)

; induction: rule accum preserves total_length
(push 1)
(declare-const x0 Int) (declare-const x1 Int)
(assert (and (<= 0 x0) (<= 0 x1) (<= 1 (+ x0 x1))))
(declare-const p0 Int) (declare-const p1 Int) (declare-const p2 Int)
(assert (and (= p0 0) (<= 0 p1) (<= p1 12) (<= 0 p2) (<= p2 12) (not (<= p2 p1))))
(declare-const q0 Int) (declare-const q1 Int) (declare-const q2 Int)
(assert (and (= q0 0) (<= 0 q1) (<= q1 12) (<= 0 q2) (<= q2 12) (not (<= q2 q1))))
(assert (and (= p2 12) (not (<= 12 q2))))
(declare-const rest_tally0_0 Int)
(assert (not (= (+ rest_tally0_0 p2 (* (- 1) p1) q2 (* (- 1) q1)) (+ (* 3 x0) (* 2 x1)))))
(assert (= (+ rest_tally0_0 p2 (* (- 1) p1) q2 (* (- 1) q1)) (+ (* 3 x0) (* 2 x1))))
(check-sat)
(pop 1)
