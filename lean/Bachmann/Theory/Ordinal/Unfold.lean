module
public import Bachmann.Spec.Ordinal

/-!
# The recursions over ordinal terms, without their fuel

`Ordinal.cmp` and `inH` obey their defining clauses on all expressions, and `inH` is sound for `H`.
Nothing here needs the order to be linear.
-/

@[expose] public noncomputable section
namespace Bachmann
namespace Ordinal

/-! ## Comparing paths compares only their stages -/

namespace Local

variable {X : Type} {c c' : X → X → Ordering}

theorem lexCmp_congr {l m : List X} (h : ∀ a ∈ l, ∀ b ∈ m, c a b = c' a b) :
    lexCmp c l m = lexCmp c' l m := by
  induction l generalizing m with
  | nil => cases m <;> rfl
  | cons a l ih =>
    cases m with
    | nil => rfl
    | cons b m =>
      simp only [lexCmp]
      rw [h a (.head _) b (.head _), ih fun a ha b hb => h a (.tail _ ha) b (.tail _ hb)]

theorem lexCmp_self {l : List X} (h : ∀ a ∈ l, c a a = .eq) : lexCmp c l l = .eq := by
  induction l with
  | nil => rfl
  | cons a l ih => rw [lexCmp, h a (.head _), ih fun a ha => h a (.tail _ ha)]; rfl

/-- The Kleene–Brouwer order is a lexicographic order upside down. -/
theorem kleeneBrouwer_eq (l m : List X) :
    kleeneBrouwer c l m = lexCmp (fun b a => c a b) m l := by
  induction l generalizing m with
  | nil => cases m <;> rfl
  | cons a l ih => cases m <;> simp [kleeneBrouwer, lexCmp, ih]

theorem mem_insertStage {s a : X} {l : List X} (h : a ∈ insertStage c s l) : a = s ∨ a ∈ l := by
  induction l with
  | nil => simpa [insertStage] using h
  | cons t l ih => unfold insertStage at h; split at h <;> grind

theorem mem_increasing {a : X} {l : List X} (h : a ∈ increasing c l) : a ∈ l := by
  induction l with
  | nil => exact h
  | cons s l ih => exact List.mem_cons.2 ((mem_insertStage h).imp_right ih)

theorem mem_descending {a : X} {l : List X} (h : a ∈ (increasing c l).reverse) : a ∈ l :=
  mem_increasing (List.mem_reverse.1 h)

theorem insertStage_congr {s : X} {l : List X} (h : ∀ b ∈ l, c s b = c' s b) :
    insertStage c s l = insertStage c' s l := by
  induction l with
  | nil => rfl
  | cons t l ih => simp only [insertStage, h t (.head _), ih fun b hb => h b (.tail _ hb)]

theorem increasing_congr {l : List X} (h : ∀ a ∈ l, ∀ b ∈ l, c a b = c' a b) :
    increasing c l = increasing c' l := by
  induction l with
  | nil => rfl
  | cons s l ih =>
    show insertStage c s (increasing c l) = insertStage c' s (increasing c' l)
    rw [ih fun a ha b hb => h a (.tail _ ha) b (.tail _ hb)]
    exact insertStage_congr fun b hb => h s (.head _) b (.tail _ (mem_increasing hb))

theorem findIdx_congr {p q : X → Bool} {l : List X} (h : ∀ a ∈ l, p a = q a) :
    l.findIdx p = l.findIdx q := by
  induction l with
  | nil => rfl
  | cons a l ih => simp only [List.findIdx_cons, h a (.head _), ih fun b hb => h b (.tail _ hb)]

theorem all_congr {p q : X → Bool} {l : List X} (h : ∀ a ∈ l, p a = q a) : l.all p = l.all q := by
  induction l with
  | nil => rfl
  | cons a l ih => simp only [List.all_cons, h a (.head _), ih fun b hb => h b (.tail _ hb)]

theorem formMap_congr {U : Type} {f g : X → U} {φ : Form X} (h : ∀ a ∈ φ.params, f a = g a) :
    φ.map f = φ.map g := by
  have arg (b : Arg X) (h : ∀ a ∈ b.params, f a = g a) : b.map f = b.map g := by
    cases b with
    | var i => rfl
    | term a => exact congrArg _ (h a (.head _))
  induction φ <;> simp only [Form.params, List.forall_mem_append] at h <;> simp only [Form.map]
  case prime a b => rw [arg a h.1, arg b h.2]
  case junction ih₁ ih₂ => rw [ih₁ h.1, ih₂ h.2]
  case within b _ ih => rw [arg b h.1, ih h.2]
  case unbounded ih => rw [ih h]

theorem termMap_congr {U : Type} {f g : X → U} {a : Term X} (h : ∀ s ∈ a.supp, f s = g s) :
    a.map f = a.map g := by
  induction a using Term.induction with
  | elem v => rfl
  | stage s => exact congrArg _ (h s (.head _))
  | sep s φ ih =>
    rw [Term.supp_sep] at h
    rw [Term.map_sep, Term.map_sep, h s (.head _), formMap_congr fun a ha =>
      ih a ha fun t ht => h t (.tail _ (mem_pathSupp.2 ⟨a, ha, ht⟩))]

variable [Settings]

theorem code_congr {a : Term X} (h : ∀ s ∈ a.supp, ∀ t ∈ a.supp, c s t = c' s t) :
    a.code c a.supp = a.code c' a.supp := by
  have : (a.map fun s => (increasing c' a.supp).findIdx (c s · == .eq))
      = a.map fun s => (increasing c' a.supp).findIdx (c' s · == .eq) :=
    termMap_congr fun s hs => findIdx_congr fun t ht => by rw [h s hs t (mem_increasing ht)]
  simp only [Term.code, increasing_congr h, this]

theorem pathCmp_congr {σ τ : List (Term X)}
    (h : ∀ s ∈ pathSupp σ ++ pathSupp τ, ∀ t ∈ pathSupp σ ++ pathSupp τ, c s t = c' s t) :
    pathCmp c σ τ = pathCmp c' σ τ := by
  simp only [pathCmp, kleeneBrouwer_eq]
  refine lexCmp_congr fun b hb a ha => ?_
  have inA s (hs : s ∈ a.supp) := List.mem_append_left (pathSupp τ) (mem_pathSupp.2 ⟨a, ha, hs⟩)
  have inB s (hs : s ∈ b.supp) := List.mem_append_right (pathSupp σ) (mem_pathSupp.2 ⟨b, hb, hs⟩)
  have onA s hs t ht := h s (inA s hs) t (inA t ht)
  have onB s hs t ht := h s (inB s hs) t (inB t ht)
  simp only [Term.cmp, colexCmp]
  rw [code_congr onA, code_congr onB, increasing_congr onA, increasing_congr onB,
    lexCmp_congr fun s hs t ht => h s (inA s (mem_descending hs)) t (inB t (mem_descending ht))]

theorem pathCmp_self {σ : List (Term X)} (h : ∀ s ∈ pathSupp σ, c s s = .eq) :
    pathCmp c σ σ = .eq := by
  rw [pathCmp, kleeneBrouwer_eq]
  refine lexCmp_self fun a ha => ?_
  rw [Term.cmp, colexCmp, lexCmp_self fun s hs => h s (mem_pathSupp.2 ⟨a, ha, mem_descending hs⟩)]
  simp

end Local

/-! ## Sizes and supports -/

variable {r s t γ : Ordinal} {l x : List Ordinal}

theorem size_lt_sum (h : s ∈ l) : s.size < (sum l).size :=
  Nat.lt_succ_of_le (size_le_sizeSum h)

theorem size_le_of_mem_exponents (h : s ∈ t.exponents) : s.size ≤ t.size := by
  cases t with
  | sum l => exact Nat.le_of_lt (size_lt_sum h)
  | _ => rw [List.mem_singleton.1 h]; exact Nat.le_refl _

theorem mem_supp_sum : γ ∈ (sum l).supp ↔ ∃ s ∈ l, γ ∈ s.supp := by
  rw [supp]
  induction l <;> simp [suppSum, *]

theorem size_le_of_mem_supp (h : γ ∈ s.supp) : γ.size ≤ s.size := by
  induction s using Ordinal.induction with
  | sum l ih =>
    obtain ⟨s, hs, h⟩ := mem_supp_sum.1 h
    exact Nat.le_trans (ih s hs h) (Nat.le_of_lt (size_lt_sum hs))
  | Omega => cases h
  | eps δ => rw [List.mem_singleton.1 h]; exact Nat.le_succ _
  | thetabar s => rw [List.mem_singleton.1 h]; exact Nat.le_refl _
  | Eps σ => have := size_le_sizePath h; simp only [size]; omega

/-- Only a value of ϑ̄ lies in its own support. -/
theorem size_lt_of_mem_supp (hs : ∀ r, s ≠ thetabar r) (h : γ ∈ s.supp) : γ.size < s.size := by
  cases s with
  | sum l =>
    obtain ⟨s, hs, h⟩ := mem_supp_sum.1 h
    exact Nat.lt_of_le_of_lt (size_le_of_mem_supp h) (size_lt_sum hs)
  | Omega => cases h
  | eps δ => rw [List.mem_singleton.1 h]; exact Nat.lt_succ_self _
  | thetabar r => exact absurd rfl (hs r)
  | Eps σ => have := size_le_sizePath h; simp only [size]; omega

theorem size_stages {σ τ : List (Term Ordinal)} (hs : s ∈ pathSupp σ ++ pathSupp τ)
    (ht : t ∈ pathSupp σ ++ pathSupp τ) : s.size + t.size < (Eps σ).size + (Eps τ).size := by
  have := (List.mem_append.1 hs).imp size_le_sizePath size_le_sizePath
  have := (List.mem_append.1 ht).imp size_le_sizePath size_le_sizePath
  simp only [size]; omega

/-! ## The order -/

variable [Settings]

/-- The clauses compare only pairs of smaller size. -/
theorem cmpStep_congr {c c' : Ordinal → Ordinal → Ordering}
    (h : ∀ a b, a.size + b.size < s.size + t.size → c a b = c' a b) :
    cmpStep c s t = cmpStep c' s t := by
  cases s
  case sum l =>
    simp only [cmpStep]
    exact Local.lexCmp_congr fun a ha b hb =>
      h a b (Nat.add_lt_add_of_lt_of_le (size_lt_sum ha) (size_le_of_mem_exponents hb))
  all_goals cases t
  case Omega.sum | eps.sum | thetabar.sum | Eps.sum =>
    simp only [cmpStep]
    exact Local.lexCmp_congr fun a ha b hb =>
      h a b (List.mem_singleton.1 ha ▸ Nat.add_lt_add_left (size_lt_sum hb) _)
  case eps.eps | eps.thetabar | thetabar.eps => exact h _ _ (by simp only [size]; omega)
  case thetabar.thetabar s t =>
    simp only [size] at h
    have left : s.supp.all (c · (thetabar t) == .lt) = s.supp.all (c' · (thetabar t) == .lt) :=
      Local.all_congr fun γ hγ => by
        have := size_le_of_mem_supp hγ
        rw [h _ _ (by simp only [size]; omega)]
    have right : t.supp.all (c · (thetabar s) == .lt) = t.supp.all (c' · (thetabar s) == .lt) :=
      Local.all_congr fun γ hγ => by
        have := size_le_of_mem_supp hγ
        rw [h _ _ (by simp only [size]; omega)]
    simp only [cmpStep, left, right, h s t (by omega)]
  case Eps.Eps => exact Local.pathCmp_congr fun a ha b hb => h a b (size_stages ha hb)
  all_goals rfl

theorem cmpAt_eq_cmpAt {n m : Nat} (hn : s.size + t.size ≤ n) (hm : s.size + t.size ≤ m) :
    cmpAt n s t = cmpAt m s t := by
  induction n generalizing m s t with
  | zero => have := size_pos s; omega
  | succ n ih =>
    cases m with
    | zero => have := size_pos s; omega
    | succ m => exact cmpStep_congr fun a b h => ih (by omega) (by omega)

/-- The order obeys its clauses, on all expressions. -/
theorem cmp_eq (s t : Ordinal) : cmp s t = cmpStep cmp s t :=
  (cmpAt_eq_cmpAt (Nat.le_refl _) (Nat.le_succ _)).trans <|
    cmpStep_congr fun _ _ h => cmpAt_eq_cmpAt (Nat.le_of_lt h) (Nat.le_refl _)

@[simp] theorem cmp_self (s : Ordinal) : cmp s s = .eq := by
  induction s using Ordinal.induction with rw [cmp_eq]
  | sum l ih => exact Local.lexCmp_self ih
  | Omega => rfl
  | eps γ ih => exact ih
  | thetabar s ih => simp only [cmpStep, ih]
  | Eps σ ih => exact Local.pathCmp_self ih

theorem lt_def : s < t ↔ cmp s t = .lt := .rfl

theorem le_def : s ≤ t ↔ cmp s t ≠ .gt := .rfl

@[simp] theorem le_refl (s : Ordinal) : s ≤ s := by simp [le_def]

theorem thetabar_lt_Omega (s : Ordinal) : thetabar s < Omega := cmp_eq _ _

theorem WF.isStage_thetabar (h : s.WF) : IsStage (.thetabar s) := ⟨h.thetabar, thetabar_lt_Omega s⟩

theorem WF.of_thetabar (h : WF (.thetabar s)) : s.WF := by cases h; assumption

/-- The support of a term is a subset of α (5.6). -/
theorem WF.supp (h : s.WF) : ∀ γ ∈ s.supp, γ.IsStage := by
  intro γ hγ
  induction h with
  | sum _ _ _ ih => obtain ⟨s, hs, h⟩ := mem_supp_sum.1 hγ; exact ih s hs h
  | Omega => cases hγ
  | eps h lt => rw [List.mem_singleton.1 hγ]; exact ⟨h, lt⟩
  | thetabar h => rw [List.mem_singleton.1 hγ]; exact h.isStage_thetabar
  | Eps h lt => exact ⟨h γ hγ, lt γ hγ⟩

theorem LeFin.refl (x : List Ordinal) : LeFin x x := fun γ h => ⟨γ, h, γ.le_refl⟩

end Ordinal

/-! ## The operators -/

open Ordinal
variable [Settings] {s t : Ordinal} {x : List Ordinal}

/-- The clauses of `inH`, where `inner` decides smaller terms. -/
def inHStep (t : Ordinal) (x : List Ordinal) (inner : Ordinal → Bool) : Ordinal → Bool
  | thetabar r => x.any (thetabar r ≤ ·) || (r ≤ t && inner r)
  | s => s.supp.all inner

theorem inHStep_congr {p q : Ordinal → Bool} (h : ∀ r, r.size < s.size → p r = q r) :
    inHStep t x p s = inHStep t x q s := by
  cases s with
  | thetabar r => simp only [inHStep, h r (Nat.lt_succ_self _)]
  | _ => exact Local.all_congr fun γ hγ => h γ (size_lt_of_mem_supp (by simp) hγ)

theorem inHAt_succ (n : Nat) : inHAt t x (n + 1) s = inHStep t x (inHAt t x n) s := by
  cases s <;> rfl

theorem inHAt_eq_inHAt {n m : Nat} (hn : s.size ≤ n) (hm : s.size ≤ m) :
    inHAt t x n s = inHAt t x m s := by
  induction n generalizing m s with
  | zero => have := size_pos s; omega
  | succ n ih =>
    cases m with
    | zero => have := size_pos s; omega
    | succ m => rw [inHAt_succ, inHAt_succ]; exact inHStep_congr fun r h => ih (by omega) (by omega)

/-- `inH` obeys its clauses, on all expressions. -/
theorem inH_eq (t : Ordinal) (x : List Ordinal) (s : Ordinal) :
    inH t x s = inHStep t x (inH t x) s := by
  rw [inH, inHAt_eq_inHAt (Nat.le_refl _) (Nat.le_succ _), inHAt_succ]
  exact inHStep_congr fun _ h => inHAt_eq_inHAt (Nat.le_of_lt h) (Nat.le_refl _)

theorem inH_thetabar (t : Ordinal) (x : List Ordinal) (r : Ordinal) :
    inH t x (thetabar r) = (x.any (thetabar r ≤ ·) || (r ≤ t && inH t x r)) := inH_eq ..

theorem inH_eq_all (t : Ordinal) (x : List Ordinal) (s : Ordinal) :
    inH t x s = s.supp.all (inH t x) := by
  cases s with
  | thetabar r => simp [supp]
  | _ => exact inH_eq ..

/-- Half of 8.2: a term lies in H_t(x) if its support does. -/
theorem H.of_supp (hs : s.WF) (h : ∀ γ ∈ s.supp, H t x γ) : H t x s :=
  .closure s.supp h hs.supp (.refl _)

/-- `inH` is sound. -/
theorem H.of_inH (hs : s.WF) (h : inH t x s = true) : H t x s := by
  induction hn : s.size using Nat.strongRecOn generalizing s with | _ n ih
  subst hn
  by_cases hr : ∃ r, s = thetabar r
  · obtain ⟨r, rfl⟩ := hr
    simp only [inH_thetabar, Bool.or_eq_true, Bool.and_eq_true, List.any_eq_true,
      decide_eq_true_eq] at h
    rcases h with h | ⟨le, h⟩
    · exact .base fun γ hγ => List.mem_singleton.1 hγ ▸ h
    · exact .collapse (ih _ (Nat.lt_succ_self _) hs.of_thetabar h rfl) le
  · rw [inH_eq_all, List.all_eq_true] at h
    exact .of_supp hs fun γ hγ =>
      ih _ (size_lt_of_mem_supp (not_exists.1 hr) hγ) (hs.supp γ hγ).1 (h γ hγ) rfl

end Bachmann
