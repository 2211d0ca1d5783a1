module

public import Bachmann.Check.DilatorSize
public import Bachmann.Check.DilatorTable

/-!
# Certificates about dilators and collapses

Refutations of `PraeDilator T` and `Dilator T` from small witnesses, for any `T`, and the check of a
collapse on a list of elements. Each hypothesis here is decided by the kernel.
-/

@[expose] public noncomputable section

namespace Bachmann

open Order

variable {T : Transformer}

/-! ## Refutations -/

/-- Two distinct elements of `T_ω`, neither below the other, refute that `T` is a prae-dilator. -/
theorem not_praeDilator (σ τ : T.Term Nat)
    (h : σ ∈ T.obj omega ∧ τ ∈ T.obj omega ∧ decide (σ = τ) = false ∧
      ¬ (T.obj omega).Lt σ τ ∧ ¬ (T.obj omega).Lt τ σ) : ¬ PraeDilator T :=
  have ⟨hσ, hτ, ne, below, above⟩ := h
  fun hT => ((hT.linear omega_linear).le_of_not_lt hσ hτ above).elim below (of_decide_eq_false ne)

/-- The embedding of `ω` into itself that leaves out `i`. -/
def skip (i j : Nat) : Nat := if j < i then j else j + 1

/-- The embedding of `ω` into `ω + ω` that moves `i` up by `n`, the `width` numbers after it
likewise, and all later ones to the second half. -/
def raise (i width n j : Nat) : Nat ⊕ Nat :=
  if j < i then .inl j else if j ≤ i + width then .inl (j + n) else .inr (j - width)

theorem skip_embedding (i : Nat) : omega.Embedding omega (skip i) :=
  .of_lt omega_linear omega_linear (fun _ => rfl) fun _ _ => by
    simp only [omega_lt, skip]
    grind

theorem raise_embedding (i width n : Nat) : omega.Embedding (omega.sum omega) (raise i width n) := by
  refine .of_lt omega_linear (omega_linear.sum omega_linear) (fun _ => ?_) fun _ _ l => ?_
  · unfold raise
    repeat' split
    all_goals rfl
  · rw [omega_lt] at l
    unfold raise
    repeat' split
    all_goals first | rfl | omega | exact omega_lt.2 (by omega)

/-- If moving the stage `i` up by one makes `σ` smaller, then moving it up by `0, 1, 2, …`, with the
later stages beyond `ω`, gives a descending sequence in `T_(ω + ω)`. -/
theorem PraeDilator.descending (hT : PraeDilator T) {i : Nat} {σ : T.Term Nat} (hσ : σ ∈ T.obj omega)
    (l : (T.obj omega).Lt (T.map (skip i) σ) (T.map (skip (i + 1)) σ)) (n : Nat) :
    (T.obj (omega.sum omega)).Lt (T.map (raise i 0 (n + 1)) σ) (T.map (raise i 0 n) σ) := by
  have linear := omega_linear.sum omega_linear
  have mem k := (hT.embedding omega_linear omega_linear (skip_embedding k)).mem hσ
  have comp k :=
    hT.map_comp omega_linear omega_linear linear (skip_embedding k) (raise_embedding i 1 n) hσ
  have up : raise i 1 n ∘ skip i = raise i 0 (n + 1) := by
    funext j
    simp only [Function.comp_apply, raise, skip]
    grind
  have stay : raise i 1 n ∘ skip (i + 1) = raise i 0 n := by
    funext j
    simp only [Function.comp_apply, raise, skip]
    grind
  rw [← up, ← stay, ← comp, ← comp]
  exact ((hT.embedding omega_linear linear (raise_embedding i 1 n)).cmp (mem _) (mem _)).trans l

/-- An element that gets smaller as one stage moves up refutes that `T` is a dilator. -/
theorem not_dilator (i : Nat) (σ : T.Term Nat)
    (h : σ ∈ T.obj omega ∧ (T.obj omega).Lt (T.map (skip i) σ) (T.map (skip (i + 1)) σ)) :
    ¬ Dilator T := fun hT =>
  have linear := omega_linear.sum omega_linear
  not_wellFounded_of_descending (fun n => T.map (raise i 0 n) σ)
    (fun n => (hT.embedding omega_linear linear (raise_embedding i 0 n)).mem h.1)
    (hT.descending h.1 h.2) (hT.wellFounded linear (omega_wellFounded.sum omega_wellFounded))

/-- If the stage that moves is the greatest one, the sequence descends in `T_ω` itself. -/
theorem PraeDilator.not_wellFounded (hT : PraeDilator T) (i : Nat) (σ : T.Term Nat)
    (h : σ ∈ T.obj omega ∧ (∀ x ∈ T.supp σ, x ≤ i) ∧
      (T.obj omega).Lt (T.map (skip i) σ) (T.map (skip (i + 1)) σ)) :
    ¬ (T.obj omega).WellFounded := by
  have linear := omega_linear.sum omega_linear
  have left : omega.Embedding (omega.sum omega) .inl := ⟨id, fun _ _ => rfl⟩
  let shift (n j : Nat) := if j < i then j else j + n
  have embedding n : omega.Embedding omega (shift n) :=
    .of_lt omega_linear omega_linear (fun _ => rfl) fun _ _ => by
      simp only [omega_lt, shift]
      grind
  have mem n := (hT.embedding omega_linear omega_linear (embedding n)).mem h.1
  have same n : T.map Sum.inl (T.map (shift n) σ) = T.map (raise i 0 n) σ :=
    (hT.map_comp omega_linear omega_linear linear (embedding n) left h.1).trans <|
      hT.map_congr (omega_linear.restrict _) linear
        ((restrict_embedding _ _).trans ((embedding n).trans left))
        (fun x hx => by
          have := h.2.1 x (Order.mem_restrict.1 hx).2
          simp only [Function.comp_apply, shift, raise]
          grind)
        (hT.mem_restrict omega_linear h.1)
  refine not_wellFounded_of_descending _ mem fun n => ?_
  rw [Lt, ← (hT.embedding omega_linear linear left).cmp (mem _) (mem _), same, same]
  exact hT.descending h.1 h.2.2 n

/-! ## Collapses -/

variable {α : Type} [DecidableEq α] {X : Order α} {k : T.Term α → Option α}

/-- Whether `k` is defined on the list and meets the conditions of 1.2 at each of its pairs. -/
def checkCollapse (T : Transformer) (X : Order α) (k : T.Term α → Option α)
    (list : List (T.Term α)) : Bool :=
  list.all fun σ => (k σ).any fun v =>
    X.has v && (T.supp σ).all (X.cmp · v == .lt) && list.all fun τ => (k τ).all fun w =>
      (T.obj X).cmp σ τ != .lt || X.cmp v w == .lt || !(T.supp σ).all (X.cmp · w == .lt)

theorem checkCollapse_iff {list : List (T.Term α)} :
    checkCollapse T X k list ↔ DefinesCollapseOn T X k (· ∈ list) := by
  have implies (a b c : Bool) : (!a || b || !c) = true ↔ (a → c → b) := by revert a b c; decide
  simp only [checkCollapse, bne, implies, List.all_eq_true, Option.any_eq_true, Option.all_eq_true,
    Bool.and_eq_true, beq_iff_eq]
  constructor
  · intro h
    refine ⟨fun σ hσ => ?_, fun d => ⟨fun σ hσ => ?_, fun σ hσ τ hτ => ?_, fun σ hσ => ?_⟩⟩ <;>
      obtain ⟨v, e, ⟨mem, supp⟩, mono⟩ := h σ hσ <;> rw [e]
    · rfl
    · exact mem
    · obtain ⟨w, e, -⟩ := h τ hτ
      exact e ▸ mono τ hτ w e
    · exact supp
  · intro ⟨defined, h⟩ σ hσ
    obtain ⟨v, e⟩ := Option.isSome_iff_exists.1 (defined σ hσ)
    refine ⟨v, e, ⟨?_, ?_⟩, fun τ hτ w e' => ?_⟩
    · simpa only [e] using (h v).mem σ hσ
    · simpa only [e] using (h v).supp_lt σ hσ
    · simpa only [e, e'] using (h v).mono σ hσ τ hτ

theorem DefinesCollapseOn.mono {P Q : T.Term α → Prop} (h : DefinesCollapseOn T X k P)
    (sub : ∀ σ, Q σ → P σ) : DefinesCollapseOn T X k Q :=
  ⟨fun σ q => h.1 σ (sub σ q), fun d => ⟨fun σ q => (h.2 d).mem σ (sub σ q),
    fun σ q τ q' => (h.2 d).mono σ (sub σ q) τ (sub τ q'), fun σ q => (h.2 d).supp_lt σ (sub σ q)⟩⟩

theorem CollapseOn.defines {ϑ : T.Term α → α} {P : T.Term α → Prop} (h : CollapseOn T X ϑ P) :
    DefinesCollapseOn T X (fun σ => some (ϑ σ)) P :=
  ⟨fun _ _ => rfl, fun _ => h⟩

/-- A collapse on a finite order, checked at every pair. -/
theorem DefinesCollapseOn.of_listing (L : Listing (T.obj X)) (h : checkCollapse T X k L.elements) :
    DefinesCollapse T X k :=
  (checkCollapse_iff.1 h).mono fun σ => (L.mem σ).2

/-- A collapse, checked at every pair of a sample. -/
theorem CollapsesSample.of_check {sample : List (T.Term α)}
    (h : (∀ σ ∈ sample, σ ∈ T.obj X) ∧ checkCollapse T X k sample) : CollapsesSample T X k sample :=
  h.imp_right checkCollapse_iff.1

/-- Whether a list consists of elements of `X`, each below the next. -/
def Order.ascends {β : Type} (X : Order β) : List β → Bool
  | [] => true
  | x :: a => X.has x && a.head?.all (X.cmp x · == .lt) && X.ascends a

theorem Order.Linear.increasing_of_ascends {β : Type} {X : Order β} (h : X.Linear) :
    ∀ {a : List β}, X.ascends a → X.Increasing a
  | [], _ => ⟨nofun, .nil⟩
  | x :: a, ok => by
    simp only [ascends, Bool.and_eq_true] at ok
    have rest := h.increasing_of_ascends ok.2
    refine increasing_cons.2 ⟨ok.1.1, fun z hz => ?_, rest⟩
    obtain _ | ⟨y, a⟩ := a
    · cases hz
    have ⟨hy, above, _⟩ := increasing_cons.1 rest
    exact h.lt_of_lt_of_le ok.1.1 hy (rest.mem z hz) (eq_of_beq ok.1.2)
      ((List.mem_cons.1 hz).symm.imp (above z) Eq.symm)

/-- An element of a sample, with positions in an increasing list of points. -/
structure SampleRow (Term : Type) where
  term : Term
  /-- The position of its value. -/
  value : Nat
  /-- One more than the position of the greatest element of its support, or 0 if there is none. -/
  reach : Nat

/-- Whether the positions in a row are right, and condition (ii) of 1.2 holds there. -/
def SampleRow.check (T : Transformer) (X : Order α) (k : T.Term α → Option α) (points : List α)
    (row : SampleRow (T.Term α)) : Bool :=
  points[row.value]?.any fun v => k row.term == some v && (T.supp row.term).all (X.cmp · v == .lt) &&
    (row.reach == 0 || points[row.reach - 1]?.any (T.supp row.term).contains)

/-- Condition (i) of 1.2 in terms of positions, for rows whose terms increase. -/
def SampleRow.monotone {Term : Type} : List (SampleRow Term) → Bool
  | [] => true
  | ⟨_, value, reach⟩ :: later =>
    later.all (fun row => value.blt row.value || row.value.blt reach) && monotone later

theorem SampleRow.pairwise_of_monotone {Term : Type} : ∀ {rows : List (SampleRow Term)},
    monotone rows → rows.Pairwise fun r s => r.value < s.value ∨ s.value < r.reach
  | [], _ => .nil
  | _ :: _, h =>
    have h := Bool.and_eq_true_iff.1 h
    .cons (by simpa using h.1) (pairwise_of_monotone h.2)

/-- A collapse, checked at every pair of an increasing sample. Given the positions, the orders are
consulted a few times for each element, and the pairs need only numbers. -/
theorem CollapsesSample.of_positions {sample : List (T.Term α)} (hT : PraeDilator T) (hX : X.Linear)
    (points : List α) (positions : List (Nat × Nat))
    (h : let rows := sample.zipWith (fun σ p => SampleRow.mk σ p.1 p.2) positions
      Nat.ble sample.length positions.length && (T.obj X).ascends sample && X.ascends points &&
        rows.all (SampleRow.check T X k points) && SampleRow.monotone rows) :
    CollapsesSample T X k sample := by
  simp only [Bool.and_eq_true, List.all_eq_true, Nat.ble_eq] at h
  obtain ⟨⟨⟨⟨length, terms⟩, sorted⟩, rows⟩, monotone⟩ := h
  have terms := (hT.linear hX).increasing_of_ascends terms
  have sorted := hX.increasing_of_ascends sorted
  have row i (hi : i < sample.length) :=
    rows _ (List.getElem_mem (n := i) (by rw [List.length_zipWith]; omega))
  simp only [SampleRow.check, List.getElem_zipWith, Option.any_eq_true, Bool.and_eq_true,
    Bool.or_eq_true, beq_iff_eq, List.all_eq_true, List.getElem?_eq_some_iff,
    List.contains_iff_mem] at row
  have point {i j} hi hj (l : i < j) := List.pairwise_iff_getElem.1 sorted.sorted i j hi hj l
  have mem {i} (hi : i < points.length) := sorted.mem _ (List.getElem_mem hi)
  refine ⟨terms.mem, fun σ hσ => ?_, fun d => ⟨fun σ hσ => ?_, fun σ hσ τ hτ => ?_, fun σ hσ => ?_⟩⟩ <;>
    obtain ⟨i, hi, rfl⟩ := List.getElem_of_mem hσ <;>
    obtain ⟨_, ⟨hv, rfl⟩, ⟨value, supp⟩, top⟩ := row i hi <;> rw [value]
  · rfl
  · exact mem hv
  case refine_4 => exact supp
  obtain ⟨j, hj, rfl⟩ := List.getElem_of_mem hτ
  obtain ⟨_, ⟨hw, rfl⟩, ⟨value, -⟩, -⟩ := row j hj
  rw [value]
  intro l below
  have ij := terms.lt_of_getElem_lt (hT.linear hX) hi hj l
  have := List.pairwise_iff_getElem.1 (SampleRow.pairwise_of_monotone monotone) i j
    (by rw [List.length_zipWith]; omega) (by rw [List.length_zipWith]; omega) ij
  simp only [List.getElem_zipWith] at this
  refine point hv hw (this.resolve_right fun reached => ?_)
  obtain empty | ⟨_, ⟨ht, rfl⟩, top⟩ := top
  · omega
  · have := sorted.lt_of_getElem_lt hX ht hw (below _ top)
    omega

/-- Elements at which the check fails refute that `k` defines a collapse. -/
theorem not_definesCollapse (list : List (T.Term α))
    (h : (∀ σ ∈ list, σ ∈ T.obj X) ∧ ¬ checkCollapse T X k list) : ¬ DefinesCollapse T X k :=
  fun c => h.2 (checkCollapse_iff.2 (c.mono h.1))

end Bachmann
