module
public import Bachmann.Spec.Dilator.Constructible
public import Bachmann.Theory.Dilator.Basic
public import Bachmann.Theory.Term.Syntax
public import Bachmann.Theory.Term.Pairing

/-!
# The enumeration of terms (3.7, 3.8)

`Term.en` undoes `Term.code`, gives terms with support in the given set, and both are natural.
-/

@[expose] public noncomputable section
namespace Bachmann

variable {T α β : Type} {X : Order α} {Y : Order β} {f : α → β} {cmp : α → α → Ordering}
  {x l : List α} {s t : α}

/-! ## The increasing enumeration of a finite set -/

theorem mem_of_mem_insertStage (h : t ∈ insertStage cmp s l) : t ∈ s :: l := by
  induction l with
  | nil => exact h
  | cons r l ih => rw [insertStage] at h; split at h <;> grind

theorem mem_of_mem_increasing (h : t ∈ increasing cmp x) : t ∈ x := by
  induction x with
  | nil => exact h
  | cons s x ih => exact List.mem_cons.2 ((List.mem_cons.1 (mem_of_mem_insertStage h)).imp_right ih)

theorem increasing_subset (hx : ∀ s ∈ x, s ∈ X) : ∀ s ∈ increasing X.cmp x, s ∈ X :=
  fun s m => hx s (mem_of_mem_increasing m)

theorem mem_insertStage (hX : X.Linear) (hs : s ∈ X) (hl : ∀ r ∈ l, r ∈ X) (h : t ∈ s :: l) :
    t ∈ insertStage X.cmp s l := by
  induction l with
  | nil => exact h
  | cons r l ih =>
    rw [List.forall_mem_cons] at hl
    rw [insertStage]
    split
    next => exact h
    next e => simpa [(hX.eq_iff hs hl.1).1 e] using h
    next => have := ih hl.2; grind

theorem mem_increasing (hX : X.Linear) (hx : ∀ s ∈ x, s ∈ X) :
    t ∈ increasing X.cmp x ↔ t ∈ x := by
  refine ⟨mem_of_mem_increasing, fun h => ?_⟩
  induction x with
  | nil => exact h
  | cons s x ih =>
    rw [List.forall_mem_cons] at hx
    exact mem_insertStage hX hx.1 (increasing_subset hx.2)
      (List.mem_cons.2 ((List.mem_cons.1 h).imp_right (ih hx.2)))

theorem pairwise_insertStage (hX : X.Linear) (hs : s ∈ X) (hl : ∀ r ∈ l, r ∈ X)
    (h : l.Pairwise X.Lt) : (insertStage X.cmp s l).Pairwise X.Lt := by
  induction h with
  | nil => exact List.pairwise_singleton ..
  | @cons r l least rest ih =>
    rw [List.forall_mem_cons] at hl
    rw [insertStage]
    split
    next e =>
      exact .cons (List.forall_mem_cons.2 ⟨e, fun t m => hX.trans hs hl.1 (hl.2 t m) e (least t m)⟩)
        (.cons least rest)
    next => exact .cons least rest
    next e =>
      exact .cons (fun t m => List.forall_mem_cons.2 ⟨(hX.gt_iff hs hl.1).1 e, least⟩ t
        (mem_of_mem_insertStage m)) (ih hl.2)

theorem pairwise_increasing (hX : X.Linear) (hx : ∀ s ∈ x, s ∈ X) :
    (increasing X.cmp x).Pairwise X.Lt := by
  induction x with
  | nil => exact .nil
  | cons s x ih =>
    rw [List.forall_mem_cons] at hx
    exact pairwise_insertStage hX hx.1 (increasing_subset hx.2) (ih hx.2)

theorem insertStage_map (hf : X.Embedding Y f) (hs : s ∈ X) (hl : ∀ r ∈ l, r ∈ X) :
    insertStage Y.cmp (f s) (l.map f) = (insertStage X.cmp s l).map f := by
  induction l with
  | nil => rfl
  | cons r l ih =>
    rw [List.forall_mem_cons] at hl
    rw [List.map_cons, insertStage, insertStage, hf.cmp hs hl.1, ih hl.2]
    cases X.cmp s r <;> rfl

theorem increasing_map (hf : X.Embedding Y f) (hx : ∀ s ∈ x, s ∈ X) :
    increasing Y.cmp (x.map f) = (increasing X.cmp x).map f := by
  induction x with
  | nil => rfl
  | cons s x ih =>
    rw [List.forall_mem_cons] at hx
    exact (congrArg _ (ih hx.2)).trans (insertStage_map hf hx.1 (increasing_subset hx.2))

/-- The increasing enumeration depends only on the members. -/
theorem increasing_eq_of_sameMembers {y : List α} (hX : X.Linear) (hx : ∀ s ∈ x, s ∈ X)
    (h : SameMembers x y) : increasing X.cmp x = increasing X.cmp y := by
  have hy (s) (m : s ∈ y) := hx s (h.2 s m)
  have same (t) : t ∈ increasing X.cmp x ↔ t ∈ increasing X.cmp y := by
    rw [mem_increasing hX hx, mem_increasing hX hy]; exact ⟨h.1 t, h.2 t⟩
  have sub := increasing_subset hx
  have p := pairwise_increasing hX hx
  have q := pairwise_increasing hX hy
  generalize increasing X.cmp x = l, increasing X.cmp y = m at same sub p q
  induction p generalizing m with
  | nil => exact (List.eq_nil_iff_forall_not_mem.2 fun t k => nomatch (same t).2 k).symm
  | @cons s l least _ ih =>
    cases q with
    | nil => exact nomatch (same s).1 (.head _)
    | @cons t m least' q =>
      have hs := sub s (.head _)
      have ht := sub t ((same t).2 (.head _))
      have := hX.asymm hs ht
      have := hX.irrefl hs
      obtain rfl : s = t := by have := same s; have := same t; grind
      rw [ih m (fun r => by have := same r; grind) (fun r k => sub r (.tail _ k)) q]

/-- An increasing list is an embedding of its positions. -/
theorem cmp_getElem (hX : X.Linear) (hl : ∀ r ∈ l, r ∈ X) (h : l.Pairwise X.Lt) {i j : Nat}
    (hi : i < l.length) (hj : j < l.length) : X.cmp l[i] l[j] = compare i j := by
  rw [List.pairwise_iff_getElem] at h
  have mi := hl _ (List.getElem_mem hi)
  rcases Nat.lt_trichotomy i j with k | rfl | k
  · rw [h i j hi hj k, Nat.compare_eq_lt.2 k]
  · rw [hX.cmp_self mi, Nat.compare_eq_eq.2 rfl]
  · rw [(hX.gt_iff mi (hl _ (List.getElem_mem hj))).2 (h j i hj hi k), Nat.compare_eq_gt.2 k]

theorem findIdx_getElem_of_increasing (hX : X.Linear) (hl : ∀ r ∈ l, r ∈ X) (h : l.Pairwise X.Lt)
    {i : Nat} (hi : i < l.length) : l.findIdx (X.cmp l[i] · == .eq) = i := by
  rw [List.findIdx_eq hi]
  simp only [cmp_getElem hX hl h, beq_iff_eq, beq_eq_false_iff_ne, ne_eq, Nat.compare_eq_eq]
  exact ⟨trivial, fun j k => by omega⟩

/-! ## Gödel numbers -/

theorem Form.le_encode {φ : Form Nat} (hb : φ.bounded = true) : ∀ c ∈ φ.params, c ≤ φ.encode := by
  have arg (b : Arg Nat) : ∀ c ∈ b.params, c ≤ b.encode := by
    cases b <;> simp [Arg.params, Arg.encode]; omega
  intro c m
  induction φ <;> simp only [params, bounded, List.mem_append, Bool.and_eq_true] at m hb
  case prime a b =>
    have := le_pair a.encode b.encode
    have := m.imp (arg a c) (arg b c)
    rw [encode]; omega
  case junction φ ψ i j =>
    have := le_pair φ.encode ψ.encode
    have := m.imp (i hb.1) (j hb.2)
    rw [encode]; omega
  case within b φ i =>
    have := le_pair b.encode φ.encode
    have := m.imp (arg b c) (i hb)
    rw [encode]; omega
  case unbounded => cases hb

theorem Form.decode_encode {arg : Nat → Nat → Arg T} {enc : T → Nat} {φ : Form T} {fuel scope : Nat}
    (hb : φ.bounded = true) (var : ∀ k i, arg k (2 * i) = .var i)
    (term : ∀ a ∈ φ.params, ∀ k, arg k (2 * enc a + 1) = .term a) (h : (φ.map enc).encode < fuel) :
    decode arg fuel scope (φ.map enc).encode = φ := by
  have read {b : Arg T} (h : ∀ a ∈ b.params, ∀ k, arg k (2 * enc a + 1) = .term a) (k) :
      arg k (b.map enc).encode = b := by
    cases b with
    | var i => exact var k i
    | term a => exact h a (.head _) k
  induction fuel generalizing φ scope with
  | zero => cases h
  | succ fuel ih =>
    cases φ <;> simp only [params, bounded, List.forall_mem_append, Bool.and_eq_true] at term hb <;>
      simp only [map, encode, Nat.add_assoc] at h ⊢
    case prime r a b =>
      cases r <;> simp [decode, Relation.tag, Nat.mul_add_div, read term.1, read term.2]
    case junction k φ ψ =>
      have := le_pair (φ.map enc).encode (ψ.map enc).encode
      have i := @ih φ scope hb.1 term.1 (by omega)
      have j := @ih ψ scope hb.2 term.2 (by omega)
      cases k <;> simp [decode, Kind.tag, Nat.mul_add_div, i, j]
    case within k b φ =>
      have := le_pair (b.map enc).encode (φ.map enc).encode
      have i := @ih φ (scope + 1) hb term.2 (by omega)
      cases k <;> simp [decode, Kind.tag, Nat.mul_add_div, i, read term.1]
    case unbounded => cases hb

variable [S : Settings]

theorem Term.decode_encode (hS : Settings.WF) {a : Term Nat} (ha : a.wf compare = true) {fuel : Nat}
    (h : a.encode < fuel) : decode fuel a.encode = a := by
  induction fuel generalizing a with
  | zero => cases h
  | succ fuel ih =>
    cases a with
    | elem v => simp [encode, fold, decode, Base.enum_position hS.base ha]
    | stage j => simp [encode, fold, decode, Nat.mul_add_div]
    | sep j φ =>
      have e : (sep j φ).encode = 3 * pair j (φ.map encode).encode + 2 := fold_sep ..
      have ⟨hb, _, params, _⟩ := wf_sep.1 ha
      have := le_pair j (φ.map encode).encode
      rw [e] at h ⊢
      simp only [decode, Nat.mul_add_mod, Nat.mul_add_div (show 0 < 3 by decide), Nat.reduceDiv,
        Nat.add_zero, unpair_pair]
      refine congrArg _ (Form.decode_encode hb (by simp) (fun a m _ => ?_) (Nat.lt_succ_self _))
      have := Form.le_encode (φ := φ.map encode) (by simpa) a.encode
        (Form.params_map .. ▸ List.mem_map_of_mem m)
      simpa [Nat.mul_add_div] using ih (params a m) (by omega)

theorem Term.has_of_decode_eq (hS : Settings.WF) {n : Nat} {v : Elem}
    (h : decode (n + 1) n = .elem v) : S.base.has v = true := by
  rw [decode] at h
  split at h <;> cases h
  exact Base.has_enum hS.base _

/-! ## en and code -/

/-- 3.8: the support of `en x n` lies in `x`. -/
theorem Term.supp_en {n : Nat} (h : s ∈ (en cmp x n).supp) : s ∈ x := by
  unfold en at h
  split at h
  next => cases h
  next => cases h
  next t l e _ =>
    split at h
    · obtain ⟨i, -, rfl⟩ := List.mem_map.1 (supp_map .. ▸ h)
      apply mem_of_mem_increasing (cmp := cmp)
      rw [e, List.getD_eq_getElem?_getD]
      cases k : (t :: l)[i]? with
      | none => exact .head _
      | some r => exact List.mem_of_getElem? k
    · cases h

/-- 3.7: `en` gives terms. -/
theorem Term.wf_en (hS : Settings.WF) (hX : X.Linear) (hx : ∀ s ∈ x, s ∈ X) (n : Nat) :
    (en X.cmp x n).wf X.cmp = true := by
  have zero : (0 : Term α).wf X.cmp = true := Base.has_zero hS.base
  unfold en
  split
  next e => exact has_of_decode_eq hS e
  next => exact zero
  next t l e _ =>
    split
    next h =>
      simp only [Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq] at h
      refine (wf_map fun i hi j hj => ?_).trans h.1
      have hi : i < (t :: l).length := Nat.lt_succ_of_le (h.2 i hi)
      have hj : j < (t :: l).length := Nat.lt_succ_of_le (h.2 j hj)
      rw [← List.getElem_eq_getD (h := hi), ← List.getElem_eq_getD (h := hj)]
      exact cmp_getElem hX (e ▸ increasing_subset hx) (e ▸ pairwise_increasing hX hx) hi hj
    next => exact zero

/-- 3.7: `en x (code x a) = a` if the support of `a` lies in `x`. -/
theorem Term.en_code (hS : Settings.WF) (hX : X.Linear) (hx : ∀ s ∈ x, s ∈ X) {a : Term α}
    (ha : a.wf X.cmp = true) (sub : ∀ s ∈ a.supp, s ∈ x) : en X.cmp x (a.code X.cmp x) = a := by
  have hl := increasing_subset hx
  have sorted := pairwise_increasing hX hx
  replace sub (s) (m : s ∈ a.supp) := (mem_increasing hX hx).2 (sub s m)
  unfold en code
  generalize increasing X.cmp x = l at hl sorted sub
  generalize e : (fun s => l.findIdx (X.cmp s · == .eq)) = position
  have found (s) (m : s ∈ a.supp) : ∃ h : position s < l.length, l[position s] = s := by
    obtain ⟨i, hi, rfl⟩ := List.getElem_of_mem (sub s m)
    simp only [← e, findIdx_getElem_of_increasing hX hl sorted hi, hi, exists_const]
  have wf : (a.map position).wf compare = true := by
    refine (wf_map fun s hs t ht => ?_).trans ha
    have ⟨i, p⟩ := found s hs
    have ⟨j, q⟩ := found t ht
    rw [← cmp_getElem hX hl sorted i j, p, q]
  have small : ∀ i ∈ (a.map position).supp, i < l.length :=
    supp_map .. ▸ List.forall_mem_map.2 fun s m => (found s m).1
  dsimp only
  rw [if_pos (by simpa using small), decode_encode hS wf (Nat.lt_succ_self _)]
  split
  next e => cases a <;> simp_all only [map_elem, map_stage, map_sep, elem.injEq, reduceCtorEq]
  next other =>
    cases a with
    | elem v => exact (other v rfl).elim
    | stage s | sep s => exact nomatch sub s (by simp)
  next t l _ =>
    rw [if_pos (by simpa [wf, Nat.lt_succ_iff] using small)]
    exact map_map_cancel fun s m => (List.getElem_eq_getD t).symm.trans (found s m).2

/-- 3.7: `en` is natural. -/
theorem Term.en_map (hf : X.Embedding Y f) (hx : ∀ s ∈ x, s ∈ X) (n : Nat) :
    en Y.cmp (x.map f) n = (en X.cmp x n).map f := by
  unfold en
  rw [increasing_map hf hx]
  cases increasing X.cmp x with
  | nil => cases decode (n + 1) n <;> rfl
  | cons t l =>
    have nth : ((f t :: l.map f).getD · (f t)) = f ∘ ((t :: l).getD · t) := by
      funext i; rw [← List.map_cons, List.getD_eq_getElem?_getD, List.getElem?_map]; simp
    cases decode (n + 1) n <;>
      simp only [List.map_cons, List.length_map, apply_ite (map f), map_map, nth] <;> rfl

/-- 3.7: `code` is natural. -/
theorem Term.code_map (hf : X.Embedding Y f) (hx : ∀ s ∈ x, s ∈ X) {a : Term α}
    (ha : ∀ s ∈ a.supp, s ∈ X) : (a.map f).code Y.cmp (x.map f) = a.code X.cmp x := by
  have position {s} (hs : s ∈ X) (l : List α) (hl : ∀ t ∈ l, t ∈ X) :
      (l.map f).findIdx (Y.cmp (f s) · == .eq) = l.findIdx (X.cmp s · == .eq) := by
    induction l with
    | nil => rfl
    | cons t l ih =>
      rw [List.forall_mem_cons] at hl
      simp only [List.map_cons, List.findIdx_cons, hf.cmp hs hl.1, ih hl.2]
  have same := map_congr fun s m => position (ha s m) _ (increasing_subset hx)
  simp only [code, increasing_map hf hx, map_map, List.length_map, Function.comp_def, same]

end Bachmann
