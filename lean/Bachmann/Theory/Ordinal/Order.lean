module
public import Bachmann.Theory.Ordinal.Chain

/-!
# The order on ordinal terms is total and transitive (5.3)

This holds for all expressions and all settings, so the laws here have no side conditions. Only
antisymmetry needs well-formed terms: it is in `Bachmann.Theory.Ordinal.Linear`.
-/

@[expose] public noncomputable section
namespace Bachmann.Ordinal

/-! ## The clauses, by kinds of terms -/

variable {r s t e γ : Ordinal}

/-- The ε-numbers below Ω. -/
def isSmall : Ordinal → Bool
  | eps _ | thetabar _ => true
  | _ => false

/-- The γ of an ε-number ε_γ below Ω. -/
def index : Ordinal → Ordinal
  | eps γ => γ
  | s => s

theorem supp_of_isSmall (h : s.isSmall = true) : s.supp = [s.index] := by
  cases s <;> first | rfl | cases h

theorem size_index (s : Ordinal) :
    s.index.size ≤ s.size ∧ (s.isSmall = true → s.index.size < s.size ∨ ∃ r, s = thetabar r) := by
  cases s <;> simp [index, size, isSmall]

theorem size_exponent (h : e ∈ s.exponents) :
    e.size ≤ s.size ∧ (s.isEpsilon = true ∨ e.size < s.size) := by
  refine ⟨size_le_of_mem_exponents h, ?_⟩
  cases s with
  | sum l => exact .inr (size_lt_sum h)
  | _ => exact .inl rfl

theorem size_exponents {a b : Ordinal} (h : ¬ (s.isEpsilon = true ∧ t.isEpsilon = true))
    (ha : a ∈ s.exponents) (hb : b ∈ t.exponents) : a.size + b.size < s.size + t.size := by
  obtain ⟨le, hs | lt⟩ := size_exponent ha
  · exact Nat.add_lt_add_of_le_of_lt le ((size_exponent hb).2.resolve_left fun ht => h ⟨hs, ht⟩)
  · exact Nat.add_lt_add_of_lt_of_le lt (size_exponent hb).1

theorem mem_supp : γ ∈ s.supp ↔ ∃ e ∈ s.exponents, γ ∈ e.supp := by
  cases s with
  | sum l => exact mem_supp_sum
  | _ => simp only [exponents, List.mem_singleton, exists_eq_left]

theorem isEpsilon_cases (h : s.isEpsilon = true) :
    s.isSmall = true ∨ s = Omega ∨ ∃ σ, s = Eps σ := by
  cases s <;> simp_all [isEpsilon, isSmall]

/-- `a`, `b` and `c` are no greater in size than `r`, `s` and `t`, and one of them is smaller. -/
def Smaller (a b c r s t : Ordinal) : Prop :=
  a.size ≤ r.size ∧ b.size ≤ s.size ∧ c.size ≤ t.size ∧
    (a.size < r.size ∨ b.size < s.size ∨ c.size < t.size)

theorem Smaller.sum_lt {a b c : Ordinal} (h : Smaller a b c r s t) :
    a.size + b.size + c.size < r.size + s.size + t.size := by
  unfold Smaller at h; omega

variable [Settings]

/-- Terms compare as their lists of exponents do (proof of 5.13). -/
theorem cmp_exponents (s t : Ordinal) : cmp s t = lexCmp cmp s.exponents t.exponents := by
  cases s
  case sum => exact cmp_eq ..
  all_goals cases t
  case Omega.sum | eps.sum | thetabar.sum | Eps.sum => exact cmp_eq ..
  all_goals exact Ordering.then_eq.symm

theorem cmp_index (hs : s.isSmall = true) (ht : t.isSmall = true) :
    cmp s t = cmp s.index t.index := by
  cases s <;> cases hs <;> cases t <;> cases ht
  case thetabar.refl.thetabar.refl => rfl
  all_goals exact cmp_eq ..

theorem cmp_small (h : s.isSmall = true) :
    cmp s Omega = .lt ∧ cmp Omega s = .gt ∧ (∀ σ, cmp s (Eps σ) = .lt) ∧ ∀ σ, cmp (Eps σ) s = .gt := by
  cases s <;> cases h <;> exact ⟨cmp_eq .., cmp_eq .., fun _ => cmp_eq .., fun _ => cmp_eq ..⟩

theorem cmp_Omega_Eps (σ : List (Term Ordinal)) : cmp Omega (Eps σ) = .lt := cmp_eq ..

theorem cmp_Eps_Omega (σ : List (Term Ordinal)) : cmp (Eps σ) Omega = .gt := cmp_eq ..

theorem cmp_Eps (σ τ : List (Term Ordinal)) : cmp (Eps σ) (Eps τ) = pathCmp cmp σ τ := cmp_eq ..

/-! ## Totality -/

theorem cmp_swap (s t : Ordinal) : cmp t s = (cmp s t).swap := by
  induction hn : s.size + t.size using Nat.strongRecOn generalizing s t with | _ n ih
  subst hn
  replace ih a b (h : a.size + b.size < s.size + t.size) := ih _ h a b rfl
  by_cases h : s.isEpsilon = true ∧ t.isEpsilon = true
  · cases s <;> cases h.1 <;> cases t <;> cases h.2
    case pos.Omega.refl.Omega.refl => rfl
    all_goals rw [cmp_eq, cmp_eq]
    case pos.thetabar.refl.thetabar.refl s t =>
      simp only [cmpStep, ih s t (by simp only [size]; omega)]
      cases cmp s t <;> simp only [Ordering.swap_lt, Ordering.swap_eq, Ordering.swap_gt] <;>
        split <;> rfl
    case pos.Eps.refl.Eps.refl =>
      exact Local.pathCmp_swap fun a ha b hb =>
        ih a b (size_stages (List.mem_append_left _ ha) (List.mem_append_right _ hb))
    case pos.eps.refl.eps.refl | pos.eps.refl.thetabar.refl | pos.thetabar.refl.eps.refl =>
      exact ih _ _ (by simp only [size]; omega)
    all_goals rfl
  · rw [cmp_exponents, cmp_exponents s]
    exact Local.lexCmp_swap fun a ha b hb => ih a b (size_exponents h ha hb)

theorem cmp_eq_symm (h : cmp s t = .eq) : cmp t s = .eq := by rw [cmp_swap, h]; rfl

theorem cmp_eq_gt : cmp s t = .gt ↔ t < s := by
  rw [lt_def, cmp_swap s t]; cases cmp s t <;> simp

theorem not_lt : ¬ s < t ↔ t ≤ s := not_congr cmp_eq_gt.symm

theorem not_le : ¬ s ≤ t ↔ t < s := Decidable.not_not.trans cmp_eq_gt

theorem le_of_lt (h : s < t) : s ≤ t := by rw [le_def, lt_def.1 h]; nofun

theorem le_of_cmp_eq (h : cmp s t = .eq) : s ≤ t := by rw [le_def, h]; nofun

theorem lt_or_cmp_eq (h : s ≤ t) : s < t ∨ cmp s t = .eq := by
  rw [le_def] at h; rw [lt_def]; revert h; cases cmp s t <;> simp

theorem lt_irrefl (s : Ordinal) : ¬ s < s := not_lt.2 s.le_refl

theorem lt_or_ge (s t : Ordinal) : s < t ∨ t ≤ s := (Decidable.em _).imp_right not_lt.1

theorem le_total (s t : Ordinal) : s ≤ t ∨ t ≤ s := (lt_or_ge s t).imp_left le_of_lt

theorem trichotomy (s t : Ordinal) : s < t ∨ cmp s t = .eq ∨ t < s := by
  rw [← cmp_eq_gt (s := s), lt_def]; cases cmp s t <;> simp

/-! ## Transitivity -/

theorem cmp_thetabar_eq : cmp (thetabar s) (thetabar t) = .eq ↔ cmp s t = .eq := by
  rw [cmp_eq]; simp only [cmpStep]
  cases cmp s t <;> simp only [reduceCtorEq, iff_false] <;> split <;> nofun

theorem thetabar_lt_iff : thetabar s < thetabar t ↔
    (s < t ∧ ∀ γ ∈ s.supp, γ < thetabar t) ∨ (t < s ∧ ∃ δ ∈ t.supp, thetabar s ≤ δ) := by
  simp only [← not_lt, ← cmp_eq_gt (s := s)]
  rw [lt_def, cmp_eq]; simp only [cmpStep, lt_def]
  cases cmp s t <;> simp

/-- The order is transitive on the terms of size below `n`. -/
def TransitiveBelow (n : Nat) : Prop :=
  ∀ r s t : Ordinal, r.size < n → s.size < n → t.size < n → Chain (cmp r s) (cmp s t) (cmp r t)

/-- Terms that compare as equal have the same support, up to such terms. -/
theorem TransitiveBelow.supp {n : Nat} (trans : TransitiveBelow n) (hs : s.size < n)
    (ht : t.size < n) (h : cmp s t = .eq) (hγ : γ ∈ s.supp) : ∃ δ ∈ t.supp, cmp γ δ = .eq := by
  induction hk : s.size + t.size using Nat.strongRecOn generalizing s t with | _ k ih
  by_cases both : s.isEpsilon = true ∧ t.isEpsilon = true
  · rcases isEpsilon_cases both.1 with small | rfl | ⟨σ, rfl⟩
    · rcases isEpsilon_cases both.2 with small' | rfl | ⟨τ, rfl⟩
      · rw [supp_of_isSmall small, List.mem_singleton] at hγ
        exact ⟨t.index, supp_of_isSmall small' ▸ .head _, by rw [hγ, ← cmp_index small small', h]⟩
      all_goals simp [cmp_small small] at h
    · cases hγ
    · rcases isEpsilon_cases both.2 with small | rfl | ⟨τ, rfl⟩
      · simp [cmp_small small] at h
      · simp [cmp_Eps_Omega] at h
      obtain ⟨γ', hγ', δ, hδ, e, e'⟩ := Local.exists_of_pathCmp_eq (cmp_self γ) (cmp_Eps σ τ ▸ h) hγ
      have bound {δ σ} (hδ : δ ∈ pathSupp σ) (h : (Eps σ).size < n) : δ.size < n :=
        Nat.lt_of_le_of_lt (size_le_of_mem_supp (s := Eps σ) hδ) h
      exact ⟨δ, hδ, (trans γ γ' δ (bound hγ hs) (bound hγ' hs) (bound hδ ht)).eq_eq e e'⟩
  · obtain ⟨a, ha, hγ⟩ := mem_supp.1 hγ
    obtain ⟨b, hb, e⟩ := (Local.exists_of_lexCmp_eq (cmp_exponents s t ▸ h)).1 a ha
    obtain ⟨δ, hδ, e⟩ := ih _ (hk ▸ size_exponents both ha hb)
      (Nat.lt_of_le_of_lt (size_exponent ha).1 hs) (Nat.lt_of_le_of_lt (size_exponent hb).1 ht) e hγ rfl
    exact ⟨δ, mem_supp.2 ⟨b, hb, hδ⟩, e⟩

theorem chain_thetabar {n : Nat} (outer : TransitiveBelow n) (hr : r.size < n) (hs : s.size < n)
    (ht : t.size < n) (ih : ∀ {a b c}, Smaller a b c r.thetabar s.thetabar t.thetabar →
      Chain (cmp a b) (cmp b c) (cmp a c) ∧ Chain (cmp c a) (cmp a b) (cmp c b)) :
    Chain (cmp r.thetabar s.thetabar) (cmp s.thetabar t.thetabar) (cmp r.thetabar t.thetabar) := by
  have up := outer r s t hr hs ht
  have less {γ s : Ordinal} (h : γ ∈ s.supp) : γ.size < s.thetabar.size :=
    Nat.lt_succ_of_le (size_le_of_mem_supp h)
  have atMost {γ s : Ordinal} (h : γ ∈ s.supp) := Nat.le_of_lt (less h)
  have lower {γ} (h : γ ∈ r.supp) := (ih ⟨atMost h, .refl, .refl, .inl (less h)⟩).1
  have upper {δ} (h : δ ∈ t.supp) := (ih ⟨.refl, .refl, atMost h, .inr (.inr (less h))⟩).1
  refine .of_cases (fun rs st => ?_) (fun rs st => ?_) (fun rs st => ?_) fun rs st => ?_
  · refine thetabar_lt_iff.2 ?_
    rcases thetabar_lt_iff.1 rs with ⟨lt, below⟩ | ⟨gt, δ, hδ, le⟩ <;>
      rcases thetabar_lt_iff.1 st with ⟨lt', below'⟩ | ⟨gt', δ', hδ', le'⟩
    · exact .inl ⟨up.lt_lt lt lt', fun γ h => (lower h).lt_lt (below γ h) st⟩
    · rcases trichotomy r t with c | c | c
      · exact .inl ⟨c, fun γ h => (lower h).lt_lt (below γ h) st⟩
      · obtain ⟨γ, hγ, e⟩ := outer.supp ht hr (cmp_eq_symm c) hδ'
        exact absurd ((ih ⟨atMost hγ, .refl, atMost hδ', .inl (less hγ)⟩).2.eq_lt e (below γ hγ))
          (not_lt.2 le')
      · exact .inr ⟨c, δ', hδ', (upper hδ').le_le (le_of_lt rs) le'⟩
    · exact thetabar_lt_iff.1 <|
        (ih ⟨.refl, atMost hδ, .refl, .inr (.inl (less hδ))⟩).1.le_lt le (below' δ hδ)
    · exact .inr ⟨(outer t s r ht hs hr).lt_lt gt' gt, δ', hδ', (upper hδ').le_le (le_of_lt rs) le'⟩
  · have e := cmp_thetabar_eq.1 rs
    refine thetabar_lt_iff.2 ((thetabar_lt_iff.1 st).imp ?_ ?_)
    · refine fun ⟨lt, below⟩ => ⟨up.eq_lt e lt, fun γ hγ => ?_⟩
      obtain ⟨δ, hδ, e⟩ := outer.supp hr hs e hγ
      exact (ih ⟨atMost hγ, atMost hδ, .refl, .inl (less hγ)⟩).1.eq_lt e (below δ hδ)
    · exact fun ⟨gt, δ, hδ, le⟩ => ⟨(outer t s r ht hs hr).lt_eq gt (cmp_eq_symm e), δ, hδ,
        (upper hδ).le_le (le_of_cmp_eq rs) le⟩
  · have e := cmp_thetabar_eq.1 st
    refine thetabar_lt_iff.2 ((thetabar_lt_iff.1 rs).imp ?_ ?_)
    · exact fun ⟨lt, below⟩ => ⟨up.lt_eq lt e, fun γ hγ => (lower hγ).lt_eq (below γ hγ) st⟩
    · refine fun ⟨gt, γ, hγ, le⟩ => ⟨(outer t s r ht hs hr).eq_lt (cmp_eq_symm e) gt, ?_⟩
      obtain ⟨δ, hδ, e⟩ := outer.supp hs ht e hγ
      exact ⟨δ, hδ, (ih ⟨.refl, atMost hγ, atMost hδ, .inr (.inl (less hγ))⟩).1.le_le le (le_of_cmp_eq e)⟩
  · exact cmp_thetabar_eq.2 (up.eq_eq (cmp_thetabar_eq.1 rs) (cmp_thetabar_eq.1 st))

/-- Among ε-numbers, only three of one kind need an argument. -/
theorem chain_epsilon (hr : r.isEpsilon = true) (hs : s.isEpsilon = true) (ht : t.isEpsilon = true)
    (small : r.isSmall = true → s.isSmall = true → t.isSmall = true →
      Chain (cmp r s) (cmp s t) (cmp r t))
    (large : ∀ ρ σ τ, r = Eps ρ → s = Eps σ → t = Eps τ → Chain (cmp r s) (cmp s t) (cmp r t)) :
    Chain (cmp r s) (cmp s t) (cmp r t) := by
  have last (x : Ordering) : Chain x .lt .lt := by revert x; decide
  have first (y : Ordering) : Chain .lt y .lt := (last y).symm
  have left (y z : Ordering) : Chain .gt y z := fun h => absurd rfl h
  have right (x z : Ordering) : Chain x .gt z := (left x z).symm
  rcases isEpsilon_cases hr with a | rfl | ⟨ρ, rfl⟩ <;>
    rcases isEpsilon_cases hs with b | rfl | ⟨σ, rfl⟩ <;>
    rcases isEpsilon_cases ht with c | rfl | ⟨τ, rfl⟩
  case inl.inl.inl => exact small a b c
  case inr.inr.inr.inr.inr.inr => exact large _ _ _ rfl rfl rfl
  case inr.inl.inr.inl.inr.inl => rw [cmp_self]; decide
  all_goals
    clear small large
    try simp only [cmp_small a]
    try simp only [cmp_small b]
    try simp only [cmp_small c]
    all_goals simp only [cmp_Omega_Eps, cmp_Eps_Omega, first, last, left, right]

/-- By induction on the greatest size, which the case of paths lowers, and then on the sum of the sizes. -/
theorem transitiveBelow (n : Nat) : TransitiveBelow n := by
  induction n with
  | zero => nofun
  | succ n outer =>
  intro r s t hr hs ht
  induction hk : r.size + s.size + t.size using Nat.strongRecOn generalizing r s t with | _ k ih
  subst hk
  replace ih {a b c} (h : Smaller a b c r s t) :
      Chain (cmp a b) (cmp b c) (cmp a c) ∧ Chain (cmp c a) (cmp a b) (cmp c b) :=
    have ha := Nat.lt_of_le_of_lt h.1 hr
    have hb := Nat.lt_of_le_of_lt h.2.1 hs
    have hc := Nat.lt_of_le_of_lt h.2.2.1 ht
    ⟨ih _ h.sum_lt a b c ha hb hc rfl, ih _ h.sum_lt c a b hc ha hb (by ac_rfl)⟩
  by_cases all : r.isEpsilon = true ∧ s.isEpsilon = true ∧ t.isEpsilon = true
  · refine chain_epsilon all.1 all.2.1 all.2.2 (fun a b c => ?_) ?_
    · have byIndex (lt : r.index.size < r.size ∨ s.index.size < s.size ∨ t.index.size < t.size) :
          Chain (cmp r s) (cmp s t) (cmp r t) := by
        rw [cmp_index a b, cmp_index b c, cmp_index a c]
        exact (ih ⟨r.size_index.1, s.size_index.1, t.size_index.1, lt⟩).1
      obtain lt | ⟨r, rfl⟩ := r.size_index.2 a
      · exact byIndex (.inl lt)
      obtain lt | ⟨s, rfl⟩ := s.size_index.2 b
      · exact byIndex (.inr (.inl lt))
      obtain lt | ⟨t, rfl⟩ := t.size_index.2 c
      · exact byIndex (.inr (.inr lt))
      exact chain_thetabar outer (Nat.lt_of_succ_lt_succ hr) (Nat.lt_of_succ_lt_succ hs)
        (Nat.lt_of_succ_lt_succ ht) ih
    · rintro ρ σ τ rfl rfl rfl
      have bound {δ σ} (hδ : δ ∈ pathSupp σ) (h : (Eps σ).size < n + 1) : δ.size < n := by
        have := size_le_sizePath hδ; simp only [size] at h; omega
      simp only [cmp_Eps]
      exact Local.pathCmp_chain fun a ha b hb c hc =>
        outer a b c (bound ha hr) (bound hb hs) (bound hc ht)
  · rw [cmp_exponents r s, cmp_exponents s t, cmp_exponents r t]
    refine Local.lexCmp_chain fun a ha b hb c hc =>
      (ih ⟨(size_exponent ha).1, (size_exponent hb).1, (size_exponent hc).1, ?_⟩).1
    refine (size_exponent ha).2.symm.imp_right fun er => (size_exponent hb).2.symm.imp_right fun es => ?_
    exact (size_exponent hc).2.resolve_left fun et => all ⟨er, es, et⟩

theorem chain (r s t : Ordinal) : Chain (cmp r s) (cmp s t) (cmp r t) :=
  transitiveBelow (r.size + s.size + t.size + 1) r s t (by omega) (by omega) (by omega)

theorem supp_of_cmp_eq (h : cmp s t = .eq) (hγ : γ ∈ s.supp) : ∃ δ ∈ t.supp, cmp γ δ = .eq :=
  (transitiveBelow (s.size + t.size + 1)).supp (by omega) (by omega) h hγ

theorem le_trans (h : r ≤ s) (h' : s ≤ t) : r ≤ t := (chain r s t).le_le h h'

theorem lt_trans (h : r < s) (h' : s < t) : r < t := (chain r s t).lt_lt h h'

theorem lt_of_lt_of_le (h : r < s) (h' : s ≤ t) : r < t := (chain r s t).lt_le h h'

theorem lt_of_le_of_lt (h : r ≤ s) (h' : s < t) : r < t := (chain r s t).le_lt h h'

instance transLeLe : Trans (α := Ordinal) (· ≤ ·) (· ≤ ·) (· ≤ ·) := ⟨le_trans⟩
instance transLtLt : Trans (α := Ordinal) (· < ·) (· < ·) (· < ·) := ⟨lt_trans⟩
instance transLtLe : Trans (α := Ordinal) (· < ·) (· ≤ ·) (· < ·) := ⟨lt_of_lt_of_le⟩
instance transLeLt : Trans (α := Ordinal) (· ≤ ·) (· < ·) (· < ·) := ⟨lt_of_le_of_lt⟩

/-! ## Particular terms, and the maximum -/

theorem zero_le (s : Ordinal) : 0 ≤ s := by
  rw [le_def, cmp_exponents]
  cases s.exponents <;> nofun

theorem Omega_lt_Eps (σ : List (Term Ordinal)) : Omega < Eps σ := cmp_Omega_Eps σ

theorem Eps_append_lt (σ : List (Term Ordinal)) (a : Term Ordinal) : Eps (σ ++ [a]) < Eps σ := by
  rw [lt_def, cmp_Eps, pathCmp]
  induction σ with
  | nil => rfl
  | cons b σ ih =>
    have := Local.pathCmp_self (σ := [b]) fun s _ => cmp_self s
    rw [List.cons_append, kleeneBrouwer, (Ordering.then_eq_eq.1 this).1, ih]; rfl

theorem max_cases {P : Ordinal → Prop} (hs : P s) (ht : P t) : P (s.max t) := by
  unfold Ordinal.max; split <;> assumption

theorem le_max_left (s t : Ordinal) : s ≤ s.max t := by
  unfold Ordinal.max; split
  · assumption
  · exact s.le_refl

theorem le_max_right (s t : Ordinal) : t ≤ s.max t := by
  unfold Ordinal.max; split
  · exact t.le_refl
  · exact le_of_lt (not_le.1 ‹_›)

theorem max_le : s.max t ≤ r ↔ s ≤ r ∧ t ≤ r :=
  ⟨fun h => ⟨le_trans (le_max_left s t) h, le_trans (le_max_right s t) h⟩,
    fun h => max_cases (P := (· ≤ r)) h.1 h.2⟩

theorem max_lt : s.max t < r ↔ s < r ∧ t < r :=
  ⟨fun h => ⟨lt_of_le_of_lt (le_max_left s t) h, lt_of_le_of_lt (le_max_right s t) h⟩,
    fun h => max_cases (P := (· < r)) h.1 h.2⟩

end Bachmann.Ordinal
