module

public import Bachmann.Spec.Dilator.Fix
public import Bachmann.Theory.Dilator.Basic

/-!
# Normal forms (2.7)

Each element of `T_X` is, in exactly one way, the image of an element of `T_n` with full support
under the enumeration of a finite subset of `X`.
-/

@[expose] public noncomputable section

namespace Bachmann

variable {α : Type}

namespace Order

variable {X : Order α} {a b : List α} {x y : α}

/-- `a` lists elements of `X` in increasing order. -/
structure Increasing (X : Order α) (a : List α) : Prop where
  mem : ∀ x ∈ a, x ∈ X
  sorted : a.Pairwise X.Lt

theorem increasing_cons :
    X.Increasing (x :: a) ↔ x ∈ X ∧ (∀ y ∈ a, X.Lt x y) ∧ X.Increasing a :=
  ⟨fun ⟨mem, .cons lt sorted⟩ => ⟨mem x (.head _), lt, fun y h => mem y (.tail _ h), sorted⟩,
   fun ⟨hx, lt, h⟩ => ⟨List.forall_mem_cons.2 ⟨hx, h.mem⟩, .cons lt h.sorted⟩⟩

theorem Linear.insert_spec (h : X.Linear) (hx : x ∈ X) (ha : X.Increasing a) :
    X.Increasing (X.insert x a) ∧ ∀ y, y ∈ X.insert x a ↔ y ∈ x :: a := by
  induction a with
  | nil => exact ⟨increasing_cons.2 ⟨hx, nofun, ha⟩, fun _ => Iff.rfl⟩
  | cons z a ih =>
    have ⟨hz, above, rest⟩ := increasing_cons.1 ha
    have ⟨sorted, mem⟩ := ih rest
    unfold Order.insert
    split
    next l =>
      exact ⟨increasing_cons.2 ⟨hx, List.forall_mem_cons.2
        ⟨l, fun y hy => h.trans hx hz (rest.mem y hy) l (above y hy)⟩, ha⟩, fun _ => Iff.rfl⟩
    next e => exact ⟨ha, by simp [(h.eq_iff hx hz).1 e]⟩
    next l =>
      refine ⟨increasing_cons.2 ⟨hz, ?_, sorted⟩, by simp [mem, or_left_comm]⟩
      simp only [mem, List.forall_mem_cons]
      exact ⟨(h.gt_iff hx hz).1 l, above⟩

theorem Linear.sort_spec (h : X.Linear) (ha : ∀ x ∈ a, x ∈ X) :
    X.Increasing (X.sort a) ∧ ∀ y, y ∈ X.sort a ↔ y ∈ a := by
  induction a with
  | nil => exact ⟨⟨nofun, .nil⟩, fun _ => Iff.rfl⟩
  | cons x a ih =>
    rw [List.forall_mem_cons] at ha
    have ⟨sorted, mem⟩ := h.insert_spec ha.1 (ih ha.2).1
    exact ⟨sorted, fun y => (mem y).trans (by rw [List.mem_cons, List.mem_cons, (ih ha.2).2])⟩

theorem Increasing.nodup (ha : X.Increasing a) (h : X.Linear) : a.Nodup :=
  ha.sorted.imp_of_mem fun hx _ l e => h.irrefl (ha.mem _ hx) (by rwa [← e] at l)

/-- A finite set has only one increasing list. -/
theorem Increasing.ext (h : X.Linear) (ha : X.Increasing a) (hb : X.Increasing b)
    (e : ∀ x, x ∈ a ↔ x ∈ b) : a = b := by
  induction a generalizing b with
  | nil => exact (List.eq_nil_iff_forall_not_mem.2 fun x hx => nomatch (e x).2 hx).symm
  | cons x a ih =>
    cases b with
    | nil => exact nomatch (e x).1 (.head _)
    | cons y b =>
      have ⟨hx, xa, ha⟩ := increasing_cons.1 ha
      have ⟨hy, yb, rest⟩ := increasing_cons.1 hb
      simp only [List.mem_cons] at e
      obtain rfl : x = y := ((e x).1 (.inl rfl)).elim id fun m =>
        ((e y).2 (.inl rfl)).elim Eq.symm fun m' => absurd (xa y m') (h.asymm hy hx (yb x m))
      refine congrArg _ (ih ha rest fun z => ⟨fun m => ?_, fun m => ?_⟩)
      · exact ((e z).1 (.inr m)).resolve_left fun e => h.irrefl hx (xa x (e ▸ m))
      · exact ((e z).2 (.inr m)).resolve_left fun e => h.irrefl hx (yb x (e ▸ m))

theorem getD_of_lt {i : Nat} (hi : i < a.length) (d : α) : a.getD i d = a[i] := by
  simp [hi]

theorem Increasing.getD_embedding (ha : X.Increasing a) (h : X.Linear) (d : α) :
    (finite a.length).Embedding X (a.getD · d) := by
  refine .of_lt (finite_linear _) h (fun hi => ?_) fun hi hj l => ?_
  · rw [getD_of_lt (mem_finite.1 hi)]
    exact ha.mem _ (List.getElem_mem _)
  · rw [getD_of_lt (mem_finite.1 hi), getD_of_lt (mem_finite.1 hj)]
    exact List.pairwise_iff_getElem.1 ha.sorted _ _ _ _ (omega_lt.1 l)

theorem Increasing.lt_of_getElem_lt (ha : X.Increasing a) (h : X.Linear) {i j : Nat}
    (hi : i < a.length) (hj : j < a.length) (l : X.Lt a[i] a[j]) : i < j := by
  have := (ha.getD_embedding h a[i]).cmp (mem_finite.2 hi) (mem_finite.2 hj)
  rw [getD_of_lt hi, getD_of_lt hj] at this
  exact omega_lt.1 (this.symm.trans l)

variable [DecidableEq α]

theorem getD_idxOf (hx : x ∈ a) (d : α) : a.getD (a.idxOf x) d = x := by
  rw [getD_of_lt (List.idxOf_lt_length_of_mem hx)]
  exact eq_of_beq (List.findIdx_getElem (p := (· == x)) (w := List.idxOf_lt_length_of_mem hx))

theorem Increasing.idxOf_embedding (ha : X.Increasing a) (h : X.Linear) :
    (X.restrict a).Embedding (finite a.length) a.idxOf := by
  have mem {x} (hx : x ∈ X.restrict a) : a.idxOf x ∈ finite a.length :=
    mem_finite.2 (List.idxOf_lt_length_of_mem (mem_restrict.1 hx).2)
  refine ⟨mem, fun {x y} hx hy => ?_⟩
  rw [← (ha.getD_embedding h x).cmp (mem hx) (mem hy), getD_idxOf (mem_restrict.1 hx).2,
    getD_idxOf (mem_restrict.1 hy).2]
  rfl

theorem length_le_of_subset (ha : a.Nodup) (sub : ∀ x ∈ a, x ∈ b) : a.length ≤ b.length := by
  induction ha generalizing b with
  | nil => exact Nat.zero_le _
  | @cons x a ne _ ih =>
    rw [List.forall_mem_cons] at sub
    have := ih fun y hy => (List.mem_erase_of_ne (ne y hy).symm).2 (sub.2 y hy)
    rw [List.length_erase_of_mem sub.1] at this
    exact Nat.add_le_of_le_sub (List.length_pos_of_mem sub.1) this

end Order

open Order

/-- `⟨a, σ₀⟩` is a normal form over `X`: it lies in the `D^T_X` of 2.7. -/
structure Transformer.IsNormal (T : Transformer) (X : Order α) (a : List α) (σ₀ : T.Term Nat) :
    Prop extends X.Increasing a where
  shape : σ₀ ∈ T.obj (finite a.length)
  full : ∀ i < a.length, i ∈ T.supp σ₀

namespace PraeDilator

variable [DecidableEq α] {T : Transformer} {X : Order α} {a : List α} {σ : T.Term α}
  {σ₀ : T.Term Nat} (hT : PraeDilator T) (hX : X.Linear)

include hT hX

theorem isNormal_normal (hσ : σ ∈ T.obj X) : T.IsNormal X (T.normal X σ).1 (T.normal X σ).2 := by
  have ⟨sorted, mem⟩ := hX.sort_spec (hT.supp_mem hX hσ)
  have hσ' := hT.mem_restrict_of_subset hX hσ fun x => (mem x).2
  have index := sorted.idxOf_embedding hX
  refine ⟨sorted, (hT.embedding (hX.restrict _) (finite_linear _) index).mem hσ', fun i hi => ?_⟩
  have m : (X.sort (T.supp σ))[i] ∈ X.sort (T.supp σ) := List.getElem_mem hi
  refine (hT.supp_map (hX.restrict _) (finite_linear _) index hσ' i).2
    (List.mem_map.2 ⟨_, (mem _).1 m, ?_⟩)
  exact (sorted.getD_embedding hX (X.sort (T.supp σ))[i]).injective (finite_linear _) hX
    (mem_finite.2 (List.idxOf_lt_length_of_mem m)) (mem_finite.2 hi)
    ((getD_idxOf m _).trans (getD_of_lt hi _).symm)

/-- 2.7: an element is the value of its normal form. -/
theorem map_normal (hσ : σ ∈ T.obj X) (d : α) :
    T.map ((T.normal X σ).1.getD · d) (T.normal X σ).2 = σ := by
  have ⟨sorted, mem⟩ := hX.sort_spec (hT.supp_mem hX hσ)
  have hσ' := hT.mem_restrict_of_subset hX hσ fun x => (mem x).2
  have index := sorted.idxOf_embedding hX
  have entry := sorted.getD_embedding hX d
  exact (hT.map_comp (hX.restrict _) (finite_linear _) hX index entry hσ').trans
    ((hT.map_congr (hX.restrict _) hX (index.trans entry)
      (fun _ hx => getD_idxOf (Order.mem_restrict.1 hx).2 d) hσ').trans (hT.map_id hX hσ))

theorem value_mem (h : T.IsNormal X a σ₀) (d : α) : T.map (a.getD · d) σ₀ ∈ T.obj X :=
  (hT.embedding (finite_linear _) hX (h.getD_embedding hX d)).mem h.shape

theorem supp_value (h : T.IsNormal X a σ₀) (d x : α) :
    x ∈ T.supp (T.map (a.getD · d) σ₀) ↔ x ∈ a := by
  rw [hT.supp_map (finite_linear _) hX (h.getD_embedding hX d) h.shape, List.mem_map]
  constructor
  · rintro ⟨i, hi, rfl⟩
    rw [getD_of_lt (mem_finite.1 (hT.supp_mem (finite_linear _) h.shape i hi))]
    exact List.getElem_mem _
  · exact fun hx => ⟨_, h.full _ (List.idxOf_lt_length_of_mem hx), getD_idxOf hx d⟩

/-- 2.7: the normal form is unique. -/
theorem normal_value (h : T.IsNormal X a σ₀) (d : α) :
    T.normal X (T.map (a.getD · d) σ₀) = (a, σ₀) := by
  have mem := hT.value_mem hX h d
  have normal := hT.isNormal_normal hX mem
  have value := hT.map_normal hX mem d
  generalize T.normal X (T.map (a.getD · d) σ₀) = p at normal value
  obtain ⟨b, τ₀⟩ := p
  obtain rfl : b = a := Increasing.ext hX normal.1 h.1 fun x => by
    rw [← hT.supp_value hX normal d, value, hT.supp_value hX h]
  exact congrArg _ ((hT.embedding (finite_linear _) hX (h.getD_embedding hX d)).injective
    (hT.linear (finite_linear _)) (hT.linear hX) normal.shape h.shape value)

end PraeDilator

end Bachmann
