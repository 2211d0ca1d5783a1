module
public import Bachmann.Theory.Ordinal.Order

/-!
# Addition and powers of ω (5.13)

Each law is a fact about lists of exponents.
-/

@[expose] public noncomputable section
namespace Bachmann.Ordinal

variable {r s t a e γ : Ordinal} {k l : List Ordinal} {m n : Nat}

/-! ## Cantor normal forms -/

theorem numeral_eq (n : Nat) : (no_index (OfNat.ofNat n) : Ordinal) = ofNat n := rfl

theorem exponents_of_isEpsilon (h : s.isEpsilon = true) : s.exponents = [s] := by
  cases s <;> first | rfl | cases h

@[simp] theorem exponents_ofExponents (l : List Ordinal) : (ofExponents l).exponents = l := by
  unfold ofExponents
  split
  · split
    · exact exponents_of_isEpsilon ‹_›
    · rfl
  · rfl

@[simp] theorem exponents_omegaPow (s : Ordinal) : s.omegaPow.exponents = [s] :=
  exponents_ofExponents _

theorem ofExponents_cases (l : List Ordinal) :
    ofExponents l = sum l ∨ ∃ e, l = [e] ∧ e.isEpsilon = true ∧ ofExponents l = e := by
  match l with
  | [] | _ :: _ :: _ => exact .inl rfl
  | [e] => cases h : e.isEpsilon <;> simp [ofExponents, h]

/-- 5.13(e). -/
theorem supp_omegaPow (s : Ordinal) : s.omegaPow.supp = s.supp := by
  cases s <;> first | rfl | exact List.append_nil _

theorem supp_ofNat (n : Nat) : (ofNat n).supp = [] := by
  induction n with
  | zero => rfl
  | succ n ih => exact ih

theorem ofExponents_replicate (n : Nat) : ofExponents (List.replicate n 0) = ofNat n := by
  match n with
  | 0 | 1 | _ + 2 => rfl

variable [Settings]

theorem WF.exponents (h : s.WF) : ∀ e ∈ s.exponents, e.WF := by
  cases s with
  | sum l => cases h; assumption
  | _ => exact fun e he => List.mem_singleton.1 he ▸ h

theorem WF.sorted (h : s.WF) : s.exponents.Pairwise fun s t => t ≤ s := by
  cases h with
  | sum _ h => exact h
  | _ => exact List.pairwise_singleton ..

/-- Each term has the form ω⟨s₀, …⟩. -/
theorem WF.normal (h : s.WF) : ofExponents s.exponents = s := by
  cases h with
  | sum _ _ h => exact h
  | _ => rfl

theorem WF.ofExponents (wf : ∀ e ∈ l, e.WF) (sorted : l.Pairwise fun s t => t ≤ s) :
    (ofExponents l).WF := by
  rcases ofExponents_cases l with h | ⟨e, rfl, -, h⟩
  · exact h ▸ .sum wf sorted h
  · rw [h]; exact wf e (.head _)

theorem WF.head_lt (h : WF (.sum (e :: l))) : e < .sum (e :: l) := by
  induction e generalizing l with rw [lt_def, cmp_exponents]
  | sum k ih =>
    cases k with
    | nil => rfl
    | cons d k => exact Ordering.then_eq_lt.2 (.inl (ih d (.head _) (h.exponents _ (.head _))))
  | _ =>
    cases l with
    | nil => cases h.normal
    | cons => exact Ordering.then_eq_lt.2 (.inr ⟨cmp_self _, rfl⟩)

theorem WF.exponent_le (h : s.WF) (he : e ∈ s.exponents) : e ≤ s := by
  cases s with
  | sum l =>
    cases he with
    | head => exact le_of_lt h.head_lt
    | tail _ he => exact le_trans (List.rel_of_pairwise_cons h.sorted he) (le_of_lt h.head_lt)
  | _ => rw [List.mem_singleton.1 he]; exact le_refl _

/-! ## Powers of ω -/

theorem WF.omegaPow (hs : s.WF) : s.omegaPow.WF :=
  .ofExponents (by simpa using hs) (List.pairwise_singleton ..)

theorem cmp_omegaPow (s t : Ordinal) : cmp s.omegaPow t.omegaPow = cmp s t := by
  rw [cmp_exponents, exponents_omegaPow, exponents_omegaPow]
  exact Ordering.then_eq

/-- 5.13(a). -/
theorem omegaPow_lt_omegaPow (h : s < t) : s.omegaPow < t.omegaPow := (cmp_omegaPow s t).trans h

theorem omegaPow_le_omegaPow (h : s ≤ t) : s.omegaPow ≤ t.omegaPow := by
  rwa [le_def, cmp_omegaPow]

/-- The first exponent decides whether a term is below a power of ω. -/
theorem lt_omegaPow_iff : s < r.omegaPow ↔ ∀ e ∈ s.exponents.head?, e < r := by
  rw [lt_def, cmp_exponents, exponents_omegaPow]
  rcases s.exponents with _ | ⟨e, _ | _⟩ <;> simp [lexCmp, lt_def, Ordering.then_eq_lt]

theorem sum_lt_epsilon (hr : r.isEpsilon = true) : sum (e :: l) < r ↔ e < r := by
  have := @lt_omegaPow_iff r (sum (e :: l)) _
  simpa [omegaPow, ofExponents, hr, exponents] using this

theorem zero_lt_omegaPow (s : Ordinal) : 0 < s.omegaPow := lt_omegaPow_iff.2 nofun

/-- 5.13(b). -/
theorem le_omegaPow (hs : s.WF) : s ≤ s.omegaPow := by
  cases s with
  | sum l =>
    cases l with
    | nil => exact zero_le _
    | cons e l => exact le_of_lt (lt_omegaPow_iff.2 fun _ h => Option.some.inj h ▸ hs.head_lt)
  | _ => exact le_refl _

/-! ## Addition -/

/-- The exponents of a sum of two terms. -/
def addExponents (k : List Ordinal) : List Ordinal → List Ordinal
  | [] => k
  | e :: l => k.takeWhile (e ≤ ·) ++ e :: l

@[simp] theorem addExponents_nil : addExponents k [] = k := rfl

@[simp] theorem nil_addExponents : addExponents [] l = l := by cases l <;> rfl

theorem addExponents_of_le (h : e ≤ a) :
    addExponents (a :: k) (e :: l) = a :: addExponents k (e :: l) := by
  simp [addExponents, h]

theorem addExponents_of_lt (h : a < e) : addExponents (a :: k) (e :: l) = e :: l := by
  simp [addExponents, not_le.2 h]

theorem add_of_nil (h : t.exponents = []) (s : Ordinal) : s + t = s := by
  show add s t = s
  rw [add, h]

theorem add_of_cons (h : t.exponents = e :: l) (s : Ordinal) :
    s + t = ofExponents (addExponents s.exponents t.exponents) := by
  show add s t = _
  rw [add, h]; rfl

theorem exponents_add (s t : Ordinal) : (s + t).exponents = addExponents s.exponents t.exponents := by
  cases h : t.exponents with
  | nil => rw [add_of_nil h]; rfl
  | cons e l => rw [add_of_cons h, exponents_ofExponents, h]

theorem add_zero (s : Ordinal) : s + 0 = s := rfl

theorem zero_add (hs : s.WF) : 0 + s = s := by
  cases h : s.exponents with
  | nil => rw [add_of_nil h, ← hs.normal, h]; rfl
  | cons e l => exact (add_of_cons h 0).trans ((congrArg _ nil_addExponents).trans hs.normal)

theorem mem_addExponents (h : a ∈ addExponents k l) : a ∈ k ∨ a ∈ l := by
  cases l with
  | nil => exact .inl h
  | cons e l => exact (List.mem_append.1 h).imp_left fun h => List.takeWhile_subset _ h

theorem WF.add (hs : s.WF) (ht : t.WF) : (s + t).WF := by
  cases h : t.exponents with
  | nil => rwa [add_of_nil h]
  | cons e l =>
    rw [add_of_cons h]
    refine .ofExponents (fun a ha => (mem_addExponents ha).elim (hs.exponents a) (ht.exponents a)) ?_
    have sorted := ht.sorted
    rw [h] at sorted ⊢
    refine List.pairwise_append.2 ⟨hs.sorted.sublist (List.takeWhile_sublist _), sorted, ?_⟩
    intro a ha b hb
    have le : e ≤ a := of_decide_eq_true (List.all_eq_true.1 List.all_takeWhile a ha)
    cases hb with
    | head => exact le
    | tail _ hb => exact le_trans (List.rel_of_pairwise_cons sorted hb) le

theorem lexCmp_addExponents (k l m : List Ordinal) :
    lexCmp cmp (addExponents k l) (addExponents k m) = lexCmp cmp l m := by
  induction k generalizing l m with
  | nil => simp
  | cons a k ih =>
    replace ih := ih l m
    rcases l with _ | ⟨e, l⟩ <;> rcases m with _ | ⟨f, m⟩
    · exact Local.lexCmp_self fun s _ => cmp_self s
    · rcases lt_or_ge a f with h | h
      · simp [addExponents_of_lt h, lexCmp, lt_def.1 h]
      · simpa [addExponents_of_le h, lexCmp] using ih
    · rcases lt_or_ge a e with h | h
      · simp [addExponents_of_lt h, lexCmp, cmp_eq_gt.2 h]
      · simpa [addExponents_of_le h, lexCmp] using ih
    · rcases lt_or_ge a e with he | he <;> rcases lt_or_ge a f with hf | hf
      · rw [addExponents_of_lt he, addExponents_of_lt hf]
      · simp [addExponents_of_lt he, addExponents_of_le hf, lexCmp, cmp_eq_gt.2 he,
          cmp_eq_gt.2 (lt_of_le_of_lt hf he)]
      · simp [addExponents_of_le he, addExponents_of_lt hf, lexCmp, lt_def.1 hf,
          lt_def.1 (lt_of_le_of_lt he hf)]
      · simpa [addExponents_of_le he, addExponents_of_le hf, lexCmp] using ih

theorem cmp_add_left (r s t : Ordinal) : cmp (r + s) (r + t) = cmp s t := by
  rw [cmp_exponents, exponents_add, exponents_add, lexCmp_addExponents, ← cmp_exponents]

/-- 5.13(a). -/
theorem add_lt_add_left (h : s < t) (r : Ordinal) : r + s < r + t := (cmp_add_left r s t).trans h

theorem add_le_add_left (h : s ≤ t) (r : Ordinal) : r + s ≤ r + t := by rwa [le_def, cmp_add_left]

/-- 5.13(b). -/
theorem le_add_right (s t : Ordinal) : s ≤ s + t := add_le_add_left (zero_le t) s

theorem lexCmp_cons_le {m : List Ordinal} (head : a ≤ e) (tail : lexCmp cmp l m ≠ .gt) :
    lexCmp cmp (a :: l) (e :: m) ≠ .gt := fun h =>
  (Ordering.then_eq_gt.1 h).elim head fun h => tail h.2

theorem lexCmp_tail_le (h : (e :: l).Pairwise fun s t => t ≤ s) : lexCmp cmp l (e :: l) ≠ .gt := by
  induction l generalizing e with
  | nil => nofun
  | cons a l ih => exact lexCmp_cons_le (List.rel_of_pairwise_cons h (.head _)) (ih h.of_cons)

theorem le_addExponents (h : (e :: l).Pairwise fun s t => t ≤ s) (k : List Ordinal) :
    lexCmp cmp (e :: l) (addExponents k (e :: l)) ≠ .gt := by
  have same : lexCmp cmp (e :: l) (e :: l) ≠ .gt := by
    rw [Local.lexCmp_self fun s _ => cmp_self s]; nofun
  induction k with
  | nil => exact same
  | cons a k ih =>
    rcases lt_or_ge a e with c | c
    · rwa [addExponents_of_lt c]
    · rw [addExponents_of_le c]
      exact lexCmp_cons_le c <|
        (Local.lexCmp_chain fun r _ s _ t _ => chain r s t).le_le (lexCmp_tail_le h) ih

theorem add_le_add_right (h : r ≤ s) (ht : t.WF) : r + t ≤ s + t := by
  rw [le_def, cmp_exponents] at h ⊢
  rw [exponents_add, exponents_add]
  have sorted := ht.sorted
  generalize r.exponents = k, s.exponents = m, t.exponents = l at h sorted
  rcases l with _ | ⟨e, l⟩
  · exact h
  induction k generalizing m with
  | nil => exact le_addExponents sorted m
  | cons a k ih =>
    rcases lt_or_ge a e with c | c
    · rw [addExponents_of_lt c]; exact le_addExponents sorted m
    rcases m with _ | ⟨b, m⟩
    · exact absurd rfl h
    simp only [lexCmp, ne_eq, Ordering.then_eq_gt, not_or, not_and] at h
    rw [addExponents_of_le c, addExponents_of_le (le_trans c h.1)]
    exact fun gt => (Ordering.then_eq_gt.1 gt).elim h.1 fun gt => ih m (h.2 gt.1) gt.2

/-- 5.13(b). -/
theorem le_add_left (ht : t.WF) (s : Ordinal) : t ≤ s + t := by
  have := add_le_add_right (zero_le s) ht
  rwa [zero_add ht] at this

theorem addExponents_assoc (k l m : List Ordinal) :
    addExponents (addExponents k l) m = addExponents k (addExponents l m) := by
  rcases l with _ | ⟨e, l⟩
  · simp
  rcases m with _ | ⟨f, m⟩
  · rfl
  induction k with
  | nil => simp
  | cons a k ih =>
    rcases lt_or_ge e f with ef | ef <;> rcases lt_or_ge a e with ae | ae
    · simp only [addExponents_of_lt ae, addExponents_of_lt ef, addExponents_of_lt (lt_trans ae ef)]
    · rw [addExponents_of_lt ef] at ih ⊢
      rw [addExponents_of_le ae]
      rcases lt_or_ge a f with af | af
      · simp only [addExponents_of_lt af]
      · simp only [addExponents_of_le af, ih]
    · simp only [addExponents_of_lt ae, addExponents_of_le ef]
    · simp only [addExponents_of_le ae, addExponents_of_le ef, addExponents_of_le (le_trans ef ae), ih]

/-- 5.13(c). -/
theorem add_assoc (r s t : Ordinal) : r + s + t = r + (s + t) := by
  cases h : t.exponents with
  | nil => rw [add_of_nil h, add_of_nil h]
  | cons e l =>
    cases h' : (s + t).exponents with
    | nil => simp [exponents_add, h, addExponents] at h'
    | cons => rw [add_of_cons h, add_of_cons h', exponents_add, exponents_add, addExponents_assoc]

/-- 5.13(d). -/
theorem add_lt_omegaPow (hs : s < r.omegaPow) (ht : t < r.omegaPow) : s + t < r.omegaPow := by
  rw [lt_omegaPow_iff] at *
  rw [exponents_add]
  generalize s.exponents = k, t.exponents = l at hs ht
  rcases l with _ | ⟨e, l⟩
  · exact hs
  rcases k with _ | ⟨a, k⟩
  · exact ht
  rcases lt_or_ge a e with c | c
  · rwa [addExponents_of_lt c]
  · rwa [addExponents_of_le c]

/-- 5.13(e). -/
theorem supp_subset_add (s t : Ordinal) : t.supp ⊆ (s + t).supp := fun γ h => by
  obtain ⟨e, he, h⟩ := mem_supp.1 h
  refine mem_supp.2 ⟨e, ?_, h⟩
  rw [exponents_add]
  generalize t.exponents = l at he
  cases l with
  | nil => cases he
  | cons => exact List.mem_append_right _ he

/-- 5.13(e). -/
theorem supp_add_subset (s t : Ordinal) : (s + t).supp ⊆ s.supp ++ t.supp := fun _ h =>
  have ⟨e, he, h⟩ := mem_supp.1 h
  List.mem_append.2 <| (mem_addExponents (exponents_add s t ▸ he)).imp
    (fun he => mem_supp.2 ⟨e, he, h⟩) fun he => mem_supp.2 ⟨e, he, h⟩

theorem lt_add_omegaPow (s t : Ordinal) : s < s + t.omegaPow := add_lt_add_left (zero_lt_omegaPow t) s

/-! ## Numbers and successors -/

theorem WF.zero : WF 0 := .sum nofun .nil rfl

theorem WF.ofNat (n : Nat) : (Ordinal.ofNat n).WF :=
  ofExponents_replicate n ▸ .ofExponents (fun _ h => List.eq_of_mem_replicate h ▸ .zero)
    (List.pairwise_replicate.2 (.inr (le_refl _)))

theorem exponents_add_ofNat (s : Ordinal) (n : Nat) :
    (s + ofNat n).exponents = s.exponents ++ List.replicate n 0 := by
  rw [exponents_add]
  cases n with
  | zero => exact (List.append_nil _).symm
  | succ n =>
    induction s.exponents with
    | nil => rfl
    | cons a k ih => exact (addExponents_of_le (zero_le a)).trans (congrArg _ ih)

theorem ofNat_add_ofNat (m n : Nat) : ofNat m + ofNat n = ofNat (m + n) := by
  rw [← ((WF.ofNat m).add (.ofNat n)).normal, exponents_add_ofNat, ← ofExponents_replicate (m + n)]
  exact congrArg _ List.replicate_append_replicate

theorem lt_succ (s : Ordinal) : s < s + 1 := lt_add_omegaPow s 0

theorem zero_lt_succ (s : Ordinal) : 0 < s + 1 := lt_of_le_of_lt (zero_le s) (lt_succ s)

theorem succ_le_of_lt (h : s < t) : s + 1 ≤ t := by
  rw [lt_def, cmp_exponents] at h
  rw [le_def, cmp_exponents, numeral_eq, exponents_add_ofNat]
  generalize s.exponents = k, t.exponents = l at h
  induction k generalizing l with
  | nil =>
    rcases l with _ | ⟨e, l⟩
    · cases h
    · exact lexCmp_cons_le (zero_le e) (by cases l <;> nofun)
  | cons a k ih =>
    rcases l with _ | ⟨e, l⟩
    · cases h
    rcases Ordering.then_eq_lt.1 h with h | h
    · simp [lexCmp, h]
    · exact lexCmp_cons_le (le_of_cmp_eq h.1) (ih l h.2)

theorem ofNat_lt_ofNat (h : m < n) : ofNat m < ofNat n := by
  have step (n : Nat) : ofNat n < ofNat (n + 1) := ofNat_add_ofNat n 1 ▸ lt_succ _
  induction h with
  | refl => exact step m
  | step _ ih => exact lt_trans ih (step _)

theorem add_ofNat_lt_add_ofNat (s : Ordinal) (h : m < n) : s + ofNat m < s + ofNat n :=
  add_lt_add_left (ofNat_lt_ofNat h) s

theorem ofNat_lt_omegaPow (n : Nat) (h : 0 < s) : ofNat n < s.omegaPow :=
  lt_omegaPow_iff.2 fun _ he => List.eq_of_mem_replicate (List.mem_of_mem_head? he) ▸ h

/-! ## Below and above Ω -/

theorem ofNat_lt_Omega (n : Nat) : ofNat n < Omega :=
  ofNat_lt_omegaPow (s := Omega) n (zero_lt_omegaPow Omega)

theorem add_lt_Omega (hs : s < Omega) (ht : t < Omega) : s + t < Omega :=
  add_lt_omegaPow (r := Omega) hs ht

theorem omegaPow_lt_Omega (hs : s < Omega) : s.omegaPow < Omega := omegaPow_lt_omegaPow hs

theorem Omega_add_ofNat_lt_Eps (n : Nat) (σ : List (Term Ordinal)) : Omega + ofNat n < Eps σ :=
  add_lt_omegaPow (r := Eps σ) (Omega_lt_Eps σ) (lt_trans (ofNat_lt_Omega n) (Omega_lt_Eps σ))

theorem WF.max (hs : s.WF) (ht : t.WF) : (s.max t).WF := max_cases hs ht

theorem IsStage.ofNat (n : Nat) : (Ordinal.ofNat n).IsStage := ⟨.ofNat n, ofNat_lt_Omega n⟩

theorem IsStage.zero : IsStage 0 := .ofNat 0

theorem IsStage.add (hs : s.IsStage) (ht : t.IsStage) : (s + t).IsStage :=
  ⟨hs.1.add ht.1, add_lt_Omega hs.2 ht.2⟩

theorem IsStage.succ (hs : s.IsStage) : (s + 1).IsStage := hs.add (.ofNat 1)

theorem IsStage.omegaPow (hs : s.IsStage) : s.omegaPow.IsStage :=
  ⟨hs.1.omegaPow, omegaPow_lt_Omega hs.2⟩

theorem IsStage.max (hs : s.IsStage) (ht : t.IsStage) : (s.max t).IsStage := max_cases hs ht

theorem IsStage.exponents (hs : s.IsStage) : ∀ e ∈ s.exponents, e.IsStage := fun e he =>
  ⟨hs.1.exponents e he, lt_of_le_of_lt (hs.1.exponent_le he) hs.2⟩

end Bachmann.Ordinal
