module

public import Bachmann.Check.DilatorSize
public import Bachmann.Theory.Ordinal.Linear

/-!
# The sizes of `below γ`, `L_X` and `S_X`, and well-founded initial segments

The ordinal terms as a whole are not claimed to be well-founded. Those below a term whose leading
exponents are built from `0` by `ω^` and `ε` alone are, since both operations preserve accessibility.
-/

@[expose] public noncomputable section

namespace Bachmann

open Order

/-- Whether the descent through leading exponents and indices of ε-numbers ends at `0`. -/
def Ordinal.elementary : Ordinal → Bool
  | .sum [] => true
  | .sum (e :: _) | .eps e => e.elementary
  | _ => false

variable [Settings]

/-! ## Well-founded segments -/

namespace Ordinal

variable {s t γ : Ordinal} (hS : Settings.WF)

theorem lex_eq (X : Order Ordinal) (h : X.cmp = cmp) : ∀ a b, X.lex a b = lexCmp cmp a b
  | [], [] | [], _ :: _ | _ :: _, [] => rfl
  | _ :: a, _ :: b => by rw [lex, lexCmp, h, lex_eq X h a b]

/-- If `s ≤ t`, no exponent of `s` is above the leading one of `t`. -/
theorem exponent_le_lead (hs : s.WF) (le : s ≤ t) {e} (he : e ∈ s.exponents) :
    ∃ d ∈ t.exponents, e ≤ d := by
  have sorted := hs.sorted
  rw [le_def, cmp_exponents] at le
  generalize s.exponents = a, t.exponents = b at he le sorted
  match a, b with
  | _ :: _, [] => exact absurd rfl le
  | c :: a, d :: _ =>
    have head : c ≤ d := fun gt => le (by rw [lexCmp, gt]; rfl)
    exact ⟨d, .head _, (List.mem_cons.1 he).elim (· ▸ head)
      fun he => le_trans (List.rel_of_pairwise_cons sorted he) head⟩

include hS

theorem accessible_of_le (hs : s.WF) (ht : t.WF) (le : s ≤ t) (acc : ordinals.Accessible t) :
    ordinals.Accessible s :=
  (lt_or_eq_of_le hS hs ht le).elim (fun l => acc.inv ⟨mem_ordinals.2 hs, mem_ordinals.2 ht, l⟩)
    (· ▸ acc)

open Classical in
/-- A term is accessible if its exponents are, by induction over `ω^W` for the accessible part `W`. -/
theorem accessible_of_exponents (hs : s.WF) (acc : ∀ e ∈ s.exponents, ordinals.Accessible e) :
    ordinals.Accessible s := by
  have linear := (ordinals_linear hS).suborder (accessiblePart_embedding _)
  have mem {s : Ordinal} (hs : s.WF) (acc : ∀ e ∈ s.exponents, ordinals.Accessible e) :
      s.exponents ∈ ordinals.accessiblePart.omegaPow :=
    mem_lists.2 ⟨fun e he => mem_accessiblePart.2 ⟨mem_ordinals.2 (hs.exponents e he), acc e he⟩,
      hs.sorted.imp fun le => bne_iff_ne.2 (not_lt.2 le)⟩
  refine (Dilator.omegaPow.wellFounded linear (accessiblePart_wellFounded _)).induction
    (P := fun a => ∀ t : Ordinal, t.exponents = a → ordinals.Accessible t) ?_ _ (mem hs acc) s rfl
  rintro _ ht smaller t rfl
  refine .of_below fun _ r hr l => ?_
  have hr := mem_ordinals.1 hr
  refine smaller r.exponents (mem hr fun e he => ?_)
    ((lex_eq _ rfl _ _).trans ((cmp_exponents r t).symm.trans l)) r rfl
  have ⟨d, hd, le⟩ := exponent_le_lead hr (le_of_lt l) he
  have ⟨wf, acc⟩ := mem_accessiblePart.1 (PraeDilator.omegaPow.supp_mem linear ht d hd)
  exact accessible_of_le hS (hr.exponents e he) (mem_ordinals.1 wf) le acc

theorem accessible_of_lead {e : Ordinal} {l : List Ordinal} (hs : WF (.sum (e :: l)))
    (acc : ordinals.Accessible e) : ordinals.Accessible (.sum (e :: l)) :=
  accessible_of_exponents hS hs <| List.forall_mem_cons.2 ⟨acc, fun d hd =>
    accessible_of_le hS (hs.exponents d (.tail _ hd)) (hs.exponents e (.head _))
      (List.rel_of_pairwise_cons hs.sorted hd) acc⟩

omit hS in
theorem WF.index (hs : s.WF) : s.index.WF := by
  cases s with
  | eps => cases hs; assumption
  | _ => exact hs

/-- An ε-number below Ω is accessible if its index is. -/
theorem accessible_of_index (acc : ordinals.Accessible γ) :
    ∀ t : Ordinal, t.isSmall → t.index = γ → ordinals.Accessible t := by
  induction acc with | intro _ _ smaller
  rintro t small rfl
  refine .of_below fun ht s hs l => ?_
  rw [mem_ordinals] at hs ht
  have index {s : Ordinal} (hs : s.WF) (small' : s.isSmall) (l : s < t) : ordinals.Accessible s :=
    smaller _ ⟨mem_ordinals.2 hs.index, mem_ordinals.2 ht.index,
      (cmp_index small' small).symm.trans l⟩ s small' rfl
  induction hs with
  | sum wf sorted normal ih =>
    have hs := WF.sum wf sorted normal
    exact accessible_of_exponents hS hs fun e he => ih e he (lt_of_le_of_lt (hs.exponent_le he) l)
  | eps wf countable normal => exact index (.eps wf countable normal) rfl l
  | thetabar wf => exact index wf.thetabar rfl l
  | Omega => exact nomatch (cmp_small small).2.1.symm.trans l
  | Eps => exact nomatch ((cmp_small small).2.2.2 _).symm.trans l

theorem accessible_of_elementary (wf : γ.WF) (h : γ.elementary) : ordinals.Accessible γ := by
  induction wf with
  | @sum l wf sorted normal ih =>
    cases l with
    | nil => exact accessible_of_exponents hS .zero nofun
    | cons e l => exact accessible_of_lead hS (.sum wf sorted normal) (ih e (.head _) h)
  | eps _ _ _ ih => exact accessible_of_index hS (ih h) _ rfl rfl
  | _ => cases h

end Ordinal

open Ordinal in
/-- The terms below an elementary one are well-ordered. -/
theorem Order.below_wellFounded (hS : Settings.WF) (γ : Ordinal) (h : γ.wf ∧ γ.elementary) :
    (below γ).WellFounded :=
  have wf := wf_iff.1 h.1
  (accessiblePart_wellFounded ordinals).of_map id (fun hs =>
    have ⟨hs, l⟩ := mem_below.1 hs
    mem_accessiblePart.2 ⟨mem_ordinals.2 hs,
      accessible_of_le hS hs wf (le_of_lt l) (accessible_of_elementary hS wf h.2)⟩) fun _ _ l => l

/-! ## The size of a segment -/

omit [Settings] in
theorem Ordinal.ofNat_injective {m n : Nat} (e : ofNat m = ofNat n) : m = n := by
  simpa using congrArg List.length (sum.inj e)

open Ordinal in
/-- The terms below a number. -/
def Listing.below (hS : Settings.WF) (n : Nat) : Listing (.below (.ofNat n)) where
  elements := (List.range n).map ofNat
  size := n
  nodup := nodup_map List.nodup_range ofNat_injective
  length := by simp
  mem s := by
    simp only [List.mem_map, List.mem_range, mem_below]
    refine ⟨fun ⟨i, l, e⟩ => e ▸ ⟨.ofNat i, ofNat_lt_ofNat l⟩, And.rec fun hs l => ?_⟩
    induction n with
    | zero => exact absurd l (not_lt.2 (zero_le s))
    | succ n ih =>
      have le : s ≤ ofNat n := not_lt.1 fun above =>
        not_lt.2 (succ_le_of_lt above) (by rwa [← ofNat_add_ofNat] at l)
      rcases lt_or_eq_of_le hS hs (.ofNat n) le with l | e
      · exact (ih l).imp fun _ h => ⟨Nat.lt_succ_of_lt h.1, h.2⟩
      · exact ⟨n, n.lt_succ_self, e.symm⟩

open Ordinal in
theorem Order.Infinite.below (γ : Ordinal) (h : Ordinal.omega ≤ γ) : (Order.below γ).Infinite :=
  Infinite.omega.map ofNat (fun {n} _ =>
    mem_below.2 ⟨.ofNat n, lt_of_lt_of_le (ofNat_lt_omegaPow n (zero_lt_omegaPow 0)) h⟩)
    ofNat_injective

/-! ## The sizes of L and S -/

variable {α : Type} {X : Order α}

/-- L of the empty order, for a finite base. -/
def Listing.terms (L : Listing X) (n : Nat) (h : L.size = 0 ∧ Settings.base.bound = some n) :
    Listing X.terms :=
  ofCover (((List.range n).map Elem.nat ++ (List.range Settings.base.extras.length).map Elem.extra).map
      Term.elem)
    (nodup_map (List.nodup_append.2 ⟨nodup_map List.nodup_range Elem.nat.inj,
      nodup_map List.nodup_range Elem.extra.inj,
      List.forall_mem_map.2 fun _ _ => List.forall_mem_map.2 fun _ _ => nofun⟩) Term.elem.inj)
    fun a ha => by
      have ⟨wf, stages⟩ := mem_terms.1 ha
      cases a with
      | elem v => revert wf; cases v <;> simp [Base.has, h.2]
      | stage s | sep s => exact absurd (stages s (.head _)) (L.not_mem h.1 s)

theorem nat_mem_terms (h : Settings.base.bound = none) (n : Nat) : .elem (.nat n) ∈ X.terms :=
  mem_terms.2 ⟨by simp [Base.has, h], nofun⟩

theorem Order.Infinite.base (X : Order α) (h : Settings.base.bound = none) :
    X.terms.Infinite :=
  omega.map (.elem <| .nat ·) (fun _ => nat_mem_terms h _) fun e => Elem.nat.inj (Term.elem.inj e)

/-- A conjunction of `n + 1` copies of `x = x`. -/
def tautology : Nat → Formula α
  | 0 => .eq (.var 0) (.var 0)
  | n + 1 => .and (.eq (.var 0) (.var 0)) (tautology n)

theorem Order.Infinite.terms (X : Order α) (s : α) (h : s ∈ X) : X.terms.Infinite := by
  have shape n : (tautology n : Formula α).bounded ∧ (tautology n : Formula α).closedAt 1 ∧
      (tautology n : Formula α).params = [] := by
    induction n with
    | zero => exact ⟨rfl, rfl, rfl⟩
    | succ n ih => exact ih
  have inj m : ∀ n, (tautology m : Formula α) = tautology n → m = n := by
    induction m with
    | zero => rintro (_ | _) e <;> cases e; rfl
    | succ m ih =>
      rintro (_ | n) e
      · cases e
      · rw [ih n (Form.junction.inj e).2.2]
  refine omega.map (fun n => .sep s (tautology n)) (fun {n} _ => ?_) fun e => inj _ _ (Term.sep.inj e).2
  simp [mem_terms, Term.wf_sep, shape n, Form.supp, pathSupp, h]

/-- Whether the search splits at `σ` over all terms, or over the members of ω. -/
def Search.splitsWidely (cmp : α → α → Ordering) (σ : List (Term α)) : Bool :=
  (label cmp σ).any fun Γ =>
    match move cmp σ Γ with
    | .split φ =>
      match φ.indices with
      | .everything => true
      | .members w => w == .omega && Settings.base.bound.isNone
      | _ => false
    | _ => false

theorem Order.Infinite.nodes (h : X.terms.Infinite) (σ : List (Term α))
    (hσ : σ ∈ X.nodes ∧ Search.splitsWidely X.cmp σ) : X.nodes.Infinite := by
  obtain ⟨Γ, label, wide⟩ := (Option.any_eq_true _ _).1 hσ.2
  split at wide
  case h_2 => cases wide
  rename_i φ move
  have child {a} (ha : a ∈ X.terms) (index : φ.indices.has X.cmp a) : σ ++ [a] ∈ X.nodes := by
    rw [mem_terms] at ha
    refine mem_nodes.2 ⟨?_, ?_⟩
    · simp [Search.isNode, Search.label_concat, label, move, Search.Move.child, Form.index, index, ha.1]
    · simpa [pathSupp, or_imp, forall_and] using And.intro (mem_nodes.1 hσ.1).2 ha.2
  split at wide
  next all => exact h.map (σ ++ [·]) (fun ha => child ha (all ▸ rfl)) (by simp)
  next w members =>
    obtain ⟨rfl, endless⟩ : w = .omega ∧ Settings.base.bound = none := by simpa using wide
    exact omega.map (fun n => σ ++ [.elem (.nat n)])
      (fun _ => child (nat_mem_terms endless _) (members ▸ rfl)) (by simp)
  next => cases wide

/-- The nodes of length `n` whose entries are among `terms`. -/
def Search.generations (cmp : α → α → Ordering) (terms : List (Term α)) : Nat → List (List (Term α))
  | 0 => [[]]
  | n + 1 => ((generations cmp terms n).flatMap fun σ => terms.map (σ ++ [·])).filter (isNode cmp)

/-- A search tree over finitely many terms that has no node of length `depth`. -/
def Listing.nodes (hS : Settings.WF) (L : Listing X.terms) (depth : Nat)
    (h : (Search.generations X.cmp L.elements depth).isEmpty) : Listing X.nodes :=
  let level := Search.generations X.cmp L.elements
  have length n : ∀ σ ∈ level n, σ.length = n := by
    induction n with
    | zero => exact List.forall_mem_singleton.2 rfl
    | succ n ih =>
      exact List.forall_mem_filter.2 (List.forall_mem_flatMap.2 fun σ hσ =>
        List.forall_mem_map.2 fun _ _ _ => by simp [ih σ hσ])
  have nodup n : (level n).Nodup := by
    induction n with
    | zero => exact List.pairwise_singleton _ _
    | succ n ih => exact (nodup_pairs ih (fun _ => L.nodup) fun _ _ => by simp).filter _
  ofCover ((List.range depth).flatMap level)
    (List.pairwise_flatMap.2 ⟨fun n _ => nodup n, List.nodup_range.imp fun ne σ hσ τ hτ e =>
      ne (by rw [← length _ σ hσ, e, length _ τ hτ])⟩) fun σ hσ => by
    have terms := mem_paths.1 ((nodes_embedding hS X).mem hσ)
    obtain ⟨Γ, label⟩ := Option.isSome_iff_exists.1 (mem_nodes.1 hσ).1
    suffices σ.length < depth ∧ σ ∈ level σ.length from
      List.mem_flatMap_of_mem (List.mem_range.2 this.1) this.2
    have short {τ : List (Term α)} (le : τ.length ≤ depth) (mem : τ ∈ level τ.length) :
        τ.length < depth ∧ τ ∈ level τ.length :=
      ⟨Nat.lt_of_le_of_ne le fun e => List.ne_nil_of_mem (e ▸ mem) (List.isEmpty_iff.1 h), mem⟩
    refine Search.label_induction (motive := fun σ _ =>
      (∀ a ∈ σ, a ∈ X.terms) → σ.length < depth ∧ σ ∈ level σ.length)
      (fun _ => short (Nat.zero_le _) (.head _)) (fun σ Γ a Δ label ih child terms => ?_) label terms
    rw [List.forall_mem_append, List.forall_mem_singleton] at terms
    have ⟨lt, mem⟩ := ih terms.1
    refine short (by simpa using lt) ?_
    rw [List.length_append]
    exact List.mem_filter.2 ⟨List.mem_flatMap_of_mem mem (List.mem_map_of_mem ((L.mem a).2 terms.2)),
      by simp [Search.isNode, Search.label_concat, label, child]⟩

end Bachmann
