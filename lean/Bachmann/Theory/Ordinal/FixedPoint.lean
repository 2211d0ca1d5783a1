module
public import Bachmann.Theory.Ordinal.Collapse
public import Bachmann.Theory.Ordinal.Linear

/-!
# α is a Bachmann-Howard fixed point of ε(S) (5.9, 5.11, 5.14)

`Ordinal.theta` meets the conditions of 1.2 on the well-formed terms. `Ordinal.ofEpsTerm` is an
isomorphism from the value of the transformer ε(S) at α onto those terms, and it keeps supports.
-/

@[expose] public noncomputable section
namespace Bachmann.Ordinal

/-- The indices of the ε-numbers in ε(S)_α: a stage, Ω, or a path. -/
abbrev Atom := Ordinal ⊕ Nat ⊕ List (Term Ordinal)

def ofAtom : Atom → Ordinal
  | .inl γ => epsilon γ
  | .inr (.inl _) => Omega
  | .inr (.inr σ) => Eps σ

/-- The ordinal term that an element of ε(S)_α stands for. -/
def ofEpsTerm : EpsTerm Atom → Ordinal
  | .zero => 0
  | .atom y => ofAtom y
  | .cons u v => sum (ofEpsTerm u :: (ofEpsTerm v).exponents)

variable {s t γ : Ordinal} {y z : Atom} {u v b : EpsTerm Atom}

theorem isSmall_epsilon (γ : Ordinal) : γ.epsilon.isSmall = true := by cases γ <;> rfl

theorem index_epsilon (γ : Ordinal) : γ.epsilon.index = γ := by cases γ <;> rfl

theorem isEpsilon_ofAtom (y : Atom) : (ofAtom y).isEpsilon = true := by
  rcases y with γ | _ | _
  · cases γ <;> rfl
  all_goals rfl

theorem suppSum_exponents (s : Ordinal) : suppSum s.exponents = s.supp := by
  cases s <;> first | rfl | exact List.append_nil _

/-- The side condition of 5.2(ii) says the same on both sides. -/
theorem redundant_iff : u.redundant v = true ↔
    (ofEpsTerm u).isEpsilon = true ∧ (ofEpsTerm v).exponents = [] := by
  cases u with
  | zero | cons => exact ⟨nofun, nofun⟩
  | atom y =>
    cases v with
    | zero => exact iff_of_true rfl ⟨isEpsilon_ofAtom y, rfl⟩
    | atom z => simp [EpsTerm.redundant, ofEpsTerm, exponents_of_isEpsilon (isEpsilon_ofAtom z)]
    | cons => exact ⟨nofun, nofun⟩

variable [Settings]

/-! ## The collapse on ordinal terms -/

theorem theta_of_lt (h : s < Omega) : s.theta = s + 1 := if_pos h

/-- A term from Ω on is `Ω + r`, and ϑ takes it to ϑ̄(r). -/
theorem theta_of_le (hS : Settings.WF) (hs : s.WF) (h : Omega ≤ s) :
    ∃ r : Ordinal, r.WF ∧ s = Omega + r ∧ s.theta = thetabar r := by
  rw [theta, if_neg (not_lt.2 h)]
  have sorted := hs.sorted
  have wf := hs.exponents
  split
  next l e =>
    rw [e] at sorted wf
    have wr : (ofExponents l).WF := .ofExponents (fun a ha => wf a (.tail _ ha)) sorted.of_cons
    refine ⟨_, wr, ?_, rfl⟩
    rw [← (WF.Omega.add wr).normal, exponents_add, exponents_ofExponents, ← hs.normal, e]
    cases l with
    | nil => rfl
    | cons =>
      exact congrArg _ (addExponents_of_le (k := []) (List.rel_of_pairwise_cons sorted (.head _))).symm
  next other =>
    refine ⟨s, hs, ?_, rfl⟩
    have large := mt (lt_omegaPow_iff (r := Omega)).2 (not_lt.2 h)
    cases e : s.exponents with
    | nil => simp [e] at large
    | cons a l =>
      simp only [e, List.head?_cons, Option.mem_some_iff, forall_eq', not_lt] at large
      obtain lt | rfl := lt_or_eq_of_le hS .Omega (wf a (e ▸ .head _)) large
      · rw [add_of_cons e, e, exponents, addExponents_of_lt lt, ← e, hs.normal]
        nofun
      · exact (other l e).elim

/-- 5.14, where by 5.12 the value ϑ(Ω + s) is its own ε-number. -/
theorem theta_Omega_add (hS : Settings.WF) (hs : s.WF) : (Omega + s).theta = thetabar s := by
  obtain ⟨r, hr, e, h⟩ := theta_of_le hS (WF.Omega.add hs) (le_add_right _ _)
  rw [h, eq_of_cmp_eq hS hs hr (by rw [← cmp_add_left Omega, e, cmp_self])]

/-- 5.12. -/
theorem epsilon_theta (h : Omega ≤ s) : s.theta.epsilon = s.theta := by
  rw [theta, if_neg (not_lt.2 h)]; split <;> rfl

/-- 5.11: below Ω, the collapse preserves the order. -/
theorem theta_lt_theta_of_lt_Omega (h : s < t) (ht : t < Omega) : s.theta < t.theta := by
  rw [theta_of_lt ht, theta_of_lt (lt_trans h ht)]
  exact lt_of_le_of_lt (succ_le_of_lt h) (lt_succ t)

theorem WF.isStage_theta (hS : Settings.WF) (hs : s.WF) : s.theta.IsStage := by
  rcases lt_or_ge s .Omega with h | h
  · rw [theta_of_lt h]; exact .succ ⟨hs, h⟩
  · obtain ⟨r, hr, -, e⟩ := theta_of_le hS hs h
    exact e ▸ hr.isStage_thetabar

/-- Condition (i) of 1.2. -/
theorem theta_lt_theta (hS : Settings.WF) (hs : s.WF) (ht : t.WF) (h : s < t)
    (below : ∀ γ ∈ s.supp, γ < t.theta) : s.theta < t.theta := by
  rcases lt_or_ge t Omega with small | large
  · exact theta_lt_theta_of_lt_Omega h small
  obtain ⟨t, -, rfl, e⟩ := theta_of_le hS ht large
  rw [e] at below ⊢
  rcases lt_or_ge s Omega with small | large
  · rw [theta_of_lt small]
    exact lt_thetabar (add_lt_Omega small (ofNat_lt_Omega 1)) fun γ hγ =>
      below γ ((List.mem_append.1 (supp_add_subset s 1 hγ)).resolve_right nofun)
  · obtain ⟨s, -, rfl, e⟩ := theta_of_le hS hs large
    rw [e]
    exact thetabar_lt_thetabar ((cmp_add_left ..).symm.trans h) fun γ hγ =>
      below γ (supp_subset_add _ _ hγ)

/-- Condition (ii) of 1.2. -/
theorem supp_lt_theta (hS : Settings.WF) (hs : s.WF) : ∀ γ ∈ s.supp, γ < s.theta := by
  intro γ hγ
  rcases lt_or_ge s Omega with h | h
  · rw [theta_of_lt h]; exact lt_of_le_of_lt (supp_le hs γ hγ) (lt_succ s)
  · obtain ⟨r, hr, rfl, e⟩ := theta_of_le hS hs h
    rw [e]; exact supp_lt_thetabar hr γ (supp_add_subset Omega r hγ)

/-! ## The isomorphism -/

/-- The order α + {Ω} + S_α, over which ε(S)_α is built. -/
def atoms : Order Atom := Order.alpha.sum ((Order.finite 1).sum Order.alpha.nodes)

theorem cmp_ofAtom (hy : y ∈ atoms) (hz : z ∈ atoms) : cmp (ofAtom y) (ofAtom z) = atoms.cmp y z := by
  rcases y with γ | i | σ <;> rcases z with δ | j | τ
  case inl.inl =>
    exact (cmp_index (isSmall_epsilon γ) (isSmall_epsilon δ)).trans (by simp only [index_epsilon]; rfl)
  case inr.inl.inr.inl =>
    cases Nat.lt_one_iff.1 (Order.mem_finite.1 hy); cases Nat.lt_one_iff.1 (Order.mem_finite.1 hz)
    rfl
  case inr.inr.inr.inr | inr.inl.inr.inr | inr.inr.inr.inl => exact cmp_eq ..
  all_goals simp only [ofAtom, cmp_small (isSmall_epsilon _)]; rfl

theorem wf_ofAtom (hy : y ∈ atoms) : (ofAtom y).WF := by
  rcases y with γ | i | σ
  · obtain ⟨wf, lt⟩ := Order.mem_alpha.1 hy
    cases γ with
    | thetabar s => exact wf
    | _ => exact .eps wf lt rfl
  · exact .Omega
  · obtain ⟨node, stages⟩ := Order.mem_nodes.1 hy
    exact .Eps (fun γ h => (Order.mem_alpha.1 (stages γ h)).1)
      (fun γ h => (Order.mem_alpha.1 (stages γ h)).2) node

theorem normal_cons : EpsTerm.normal atoms (.cons u v) = true ↔
    u.normal atoms = true ∧ EpsTerm.descends atoms u v = true ∧ u.redundant v = false := by
  simp [EpsTerm.normal, and_assoc]

theorem descends_cons : EpsTerm.descends atoms b (.cons u v) = true ↔
    u.normal atoms = true ∧ EpsTerm.descends atoms u v = true ∧ EpsTerm.cmp atoms u b ≠ .gt := by
  simp [EpsTerm.descends, and_assoc]

theorem cmp_ofAtom_ofEpsTerm (hy : y ∈ atoms) (hv : v.normal atoms = true) :
    cmp (ofAtom y) (ofEpsTerm v) = EpsTerm.cmp atoms (.atom y) v := by
  induction v with
  | zero => rw [cmp_exponents, exponents_of_isEpsilon (isEpsilon_ofAtom y)]; rfl
  | atom z => exact cmp_ofAtom hy hv
  | cons u v ih =>
    obtain ⟨hu, -, proper⟩ := normal_cons.1 hv
    rw [cmp_exponents, exponents_of_isEpsilon (isEpsilon_ofAtom y), EpsTerm.cmp_atom_cons]
    show (cmp (ofAtom y) (ofEpsTerm u)).then (lexCmp cmp [] (ofEpsTerm v).exponents) = _
    rw [ih hu]
    cases e : (ofEpsTerm v).exponents with
    | cons => rfl
    | nil =>
      cases u with
      | zero => rfl
      | atom z => cases proper.symm.trans (redundant_iff.2 ⟨isEpsilon_ofAtom z, e⟩)
      | cons w => rw [EpsTerm.cmp_atom_cons]; cases EpsTerm.cmp atoms (.atom y) w <;> rfl

/-- The isomorphism keeps the order, on terms and on the tails of sums. -/
theorem cmp_ofEpsTerm_and_tails (hS : Settings.WF) (u v : EpsTerm Atom) :
    (u.normal atoms = true → v.normal atoms = true →
      cmp (ofEpsTerm u) (ofEpsTerm v) = EpsTerm.cmp atoms u v) ∧
    ∀ b c, EpsTerm.descends atoms b u = true → EpsTerm.descends atoms c v = true →
      cmp (ofEpsTerm u) (ofEpsTerm v) = EpsTerm.cmp atoms u v := by
  have linear : (Transformer.epsilonNumbers.obj atoms).Linear := PraeDilator.epsilonNumbers.linear <|
    (Order.alpha_linear hS).sum ((Order.finite_linear 1).sum ((Order.alpha_linear hS).nodes hS))
  have flip {u z} (hu : EpsTerm.normal atoms u = true) (hz : z ∈ atoms) :
      cmp (ofEpsTerm u) (ofAtom z) = EpsTerm.cmp atoms u (.atom z) := by
    rw [cmp_swap, cmp_ofAtom_ofEpsTerm hz hu]
    exact (linear.swap (x := EpsTerm.atom z) hz hu).symm
  induction u generalizing v with
  | atom y => exact ⟨cmp_ofAtom_ofEpsTerm, nofun⟩
  | zero =>
    cases v with
    | atom z => exact ⟨flip, fun _ _ _ => nofun⟩
    | _ => exact ⟨fun _ _ => cmp_eq .., fun _ _ _ _ => cmp_eq ..⟩
  | cons u u' head tail =>
    cases v with
    | atom z => exact ⟨flip, fun _ _ _ => nofun⟩
    | zero => exact ⟨fun _ _ => cmp_eq .., fun _ _ _ _ => cmp_eq ..⟩
    | cons v v' =>
      have step (hu : u.normal atoms = true) (hv : v.normal atoms = true)
          (hu' : EpsTerm.descends atoms u u' = true) (hv' : EpsTerm.descends atoms v v' = true) :
          cmp (ofEpsTerm (.cons u u')) (ofEpsTerm (.cons v v'))
            = EpsTerm.cmp atoms (.cons u u') (.cons v v') := by
        rw [EpsTerm.cmp_cons_cons, ← (head v).1 hu hv, ← (tail v').2 u v hu' hv',
          cmp_exponents (ofEpsTerm u')]
        exact cmp_eq ..
      simp only [normal_cons, descends_cons]
      exact ⟨fun hu hv => step hu.1 hv.1 hu.2.1 hv.2.1, fun _ _ hu hv => step hu.1 hv.1 hu.2.1 hv.2.1⟩

theorem cmp_ofEpsTerm (hS : Settings.WF) (hu : u.normal atoms = true) (hv : v.normal atoms = true) :
    cmp (ofEpsTerm u) (ofEpsTerm v) = EpsTerm.cmp atoms u v :=
  (cmp_ofEpsTerm_and_tails hS u v).1 hu hv

theorem wf_ofEpsTerm_and_tails (hS : Settings.WF) (u : EpsTerm Atom) :
    (u.normal atoms = true → (ofEpsTerm u).WF) ∧
    ∀ b, b.normal atoms = true → EpsTerm.descends atoms b u = true →
      (∀ e ∈ (ofEpsTerm u).exponents, e.WF) ∧
      (ofEpsTerm b :: (ofEpsTerm u).exponents).Pairwise fun s t => t ≤ s := by
  induction u with
  | zero => exact ⟨fun _ => .zero, fun _ _ _ => ⟨nofun, List.pairwise_singleton ..⟩⟩
  | atom y => exact ⟨wf_ofAtom, fun _ _ => nofun⟩
  | cons u v head tail =>
    simp only [normal_cons, descends_cons]
    refine ⟨fun ⟨hu, hv, proper⟩ => ?_, fun b hb ⟨hu, hv, le⟩ => ?_⟩ <;>
      obtain ⟨wf, sorted⟩ := tail.2 u hu hv <;>
      replace wf := List.forall_mem_cons.2 ⟨head.1 hu, wf⟩
    · refine .sum wf sorted ((ofExponents_cases _).resolve_right fun ⟨_, e, lone, _⟩ => ?_)
      obtain ⟨rfl, nil⟩ := List.cons.inj e
      cases proper.symm.trans (redundant_iff.2 ⟨lone, nil⟩)
    · rw [← cmp_ofEpsTerm hS hu hb] at le
      exact ⟨wf, .cons (List.forall_mem_cons.2
        ⟨le, fun e he => le_trans (List.rel_of_pairwise_cons sorted he) le⟩) sorted⟩

/-- `ofEpsTerm` embeds ε(S)_α into the well-formed terms. -/
theorem ofEpsTerm_embedding (hS : Settings.WF) :
    (Transformer.S.epsilon.obj Order.alpha).Embedding Order.ordinals ofEpsTerm :=
  ⟨fun h => Order.mem_ordinals.2 ((wf_ofEpsTerm_and_tails hS _).1 h), cmp_ofEpsTerm hS⟩

theorem exists_tail (hS : Settings.WF) {l : List Ordinal} (hb : b.normal atoms = true)
    (onto : ∀ e ∈ l, ∃ u, EpsTerm.normal atoms u = true ∧ ofEpsTerm u = e)
    (sorted : (ofEpsTerm b :: l).Pairwise fun s t => t ≤ s) :
    ∃ v, EpsTerm.descends atoms b v = true ∧ (ofEpsTerm v).exponents = l := by
  induction l generalizing b with
  | nil => exact ⟨.zero, rfl, rfl⟩
  | cons e l ih =>
    obtain ⟨u, hu, rfl⟩ := onto e (.head _)
    obtain ⟨v, hv, rfl⟩ := ih hu (fun e he => onto e (.tail _ he)) sorted.of_cons
    exact ⟨.cons u v, descends_cons.2
      ⟨hu, hv, cmp_ofEpsTerm hS hu hb ▸ List.rel_of_pairwise_cons sorted (.head _)⟩, rfl⟩

/-- Each well-formed term stands for an element of ε(S)_α. -/
theorem ofEpsTerm_onto (hS : Settings.WF) (hs : s.WF) :
    ∃ u ∈ Transformer.S.epsilon.obj Order.alpha, ofEpsTerm u = s := by
  induction hs with
  | @sum l _ sorted normal ih =>
    rcases l with _ | ⟨e, l⟩
    · exact ⟨.zero, rfl, rfl⟩
    obtain ⟨u, hu, rfl⟩ := ih e (.head _)
    obtain ⟨v, hv, rfl⟩ := exists_tail hS hu (fun e he => ih e (.tail _ he)) sorted
    refine ⟨.cons u v, normal_cons.2 ⟨hu, hv, Bool.eq_false_iff.2 fun h => ?_⟩, rfl⟩
    obtain ⟨lone, nil⟩ := redundant_iff.1 h
    rw [nil, ofExponents, if_pos lone] at normal
    rw [normal] at lone; cases lone
  | Omega => exact ⟨.Omega, rfl, rfl⟩
  | @eps γ wf lt normal => exact ⟨.eps γ, Order.mem_alpha.2 ⟨wf, lt⟩, normal⟩
  | @thetabar s wf => exact ⟨.eps (thetabar s), Order.mem_alpha.2 wf.isStage_thetabar, rfl⟩
  | @Eps σ wf lt node =>
    exact ⟨.Eps σ, (Order.mem_nodes (X := .alpha)).2
      ⟨node, fun γ h => Order.mem_alpha.2 ⟨wf γ h, lt γ h⟩⟩, rfl⟩

/-- The isomorphism keeps supports. -/
theorem supp_ofEpsTerm (u : EpsTerm Atom) : (ofEpsTerm u).supp = Transformer.S.epsilon.supp u := by
  induction u with
  | zero => rfl
  | atom y =>
    rcases y with γ | _ | σ
    · cases γ <;> rfl
    · rfl
    · exact (List.append_nil _).symm
  | cons u v head tail =>
    rw [ofEpsTerm, supp, suppSum, suppSum_exponents, head, tail]
    exact List.flatMap_append.symm

/-- ϑ is a Bachmann-Howard collapse of ε(S)_α into α (5.9). -/
theorem collapse_theta (hS : Settings.WF) :
    Collapse Transformer.S.epsilon Order.alpha fun u => (ofEpsTerm u).theta :=
  have wf {u} (hu : u ∈ Transformer.S.epsilon.obj Order.alpha) :=
    Order.mem_ordinals.1 ((ofEpsTerm_embedding hS).mem hu)
  { mem := fun _ hu => Order.mem_alpha.2 ((wf hu).isStage_theta hS)
    mono := fun u hu _ hv lt below => theta_lt_theta hS (wf hu) (wf hv)
      ((cmp_ofEpsTerm hS hu hv).trans lt) (supp_ofEpsTerm u ▸ below)
    supp_lt := fun u hu => supp_ofEpsTerm u ▸ supp_lt_theta hS (wf hu) }

end Ordinal

/-- α is a Bachmann-Howard fixed point of ε(S), in the sense of 1.2. -/
theorem Order.alpha_fixedPoint [Settings] (hS : Settings.WF) :
    FixedPoint Transformer.S.epsilon Order.alpha :=
  ⟨alpha_linear hS, _, Ordinal.collapse_theta hS⟩

end Bachmann
