module
public import Bachmann.Check.Extent
public import Bachmann.Check.Validity

/-!
# The checker for unfoldings

`unfolds` recomputes the labels at each node of a fragment, compares them with the given ones, and checks
the conditions. `unfolds_sound` is all that a certificate uses.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

variable {T : Type}

def subset (eq : T → T → Bool) (x y : List T) : Bool := all (fun a => any (eq a) y) x

theorem subset_eq [DecidableEq T] {eq : T → T → Bool} (h : ∀ a b, eq a b = decide (a = b))
    (x y : List T) : subset eq x y = true ↔ ∀ a ∈ x, a ∈ y := by simp [subset, h]

def sameSet (eq : T → T → Bool) (x y : List T) : Bool := both (subset eq x y) (subset eq y x)

theorem sameSet_eq [DecidableEq T] {eq : T → T → Bool} (h : ∀ a b, eq a b = decide (a = b))
    (x y : List T) : sameSet eq x y = true ↔ SameMembers x y := by
  simp [sameSet, subset_eq h, SameMembers]

def sameRule (r s : Rule) : Bool :=
  match r, s with
  | .truth Δ, .truth Δ' => sameSet sameFormula Δ Δ'
  | .conj φ, .conj ψ | .cut φ, .cut ψ | .refl φ, .refl ψ => sameFormula φ ψ
  | .disj φ a, .disj ψ b => both (sameFormula φ ψ) (sameTerm a b)
  | .rep a, .rep b => sameTerm a b
  | _, _ => false

theorem sameRule_eq (r s : Rule) : sameRule r s = true ↔ r.Same s := by
  cases r <;> cases s <;> simp [sameRule, Rule.Same, sameSet_eq sameFormula_eq]

instance (r s : Rule) : Decidable (r.Same s) := decidable_of_iff _ (sameRule_eq r s)

def minor (a : Term Ordinal) (r : Rule) : Value (List (Formula Ordinal)) :=
  let only (φ : Value (Formula Ordinal)) : Value (List (Formula Ordinal)) := φ.rec fun φ => ⟨[φ]⟩
  r.rec (fun _ => ⟨[]⟩) (fun φ => only (inst a φ)) (fun φ b => only (inst b φ))
    (fun φ => a.isZero.rec ⟨[φ]⟩ (only (neg φ))) (fun φ => only (normal φ.reflected)) fun _ => ⟨[]⟩

@[simp] theorem minor_eq (a : Term Ordinal) (r : Rule) : minor a r = ⟨r.minor a⟩ := by
  cases r <;> simp [minor, Rule.minor]
  split <;> rfl

def controlled (r : Rule) : Value (List Ordinal) := append r.controlled []

variable [Settings]

def inHull (h₀ : Ordinal) (x : List Ordinal) (s : Ordinal) : Bool := both (wfOrdinal s) (inH h₀ x s)

theorem inHull_sound {h₀ s : Ordinal} {x : List Ordinal} (h : inHull h₀ x s = true) : H h₀ x s := by
  simp [inHull] at h
  exact .of_inH (wfOrdinal_sound h.1) h.2

def allInHull (h₀ : Ordinal) (x y : List Ordinal) : Bool := both (all wfOrdinal y) (allInH h₀ x y)

theorem allInHull_sound {h₀ : Ordinal} {x y : List Ordinal} (h : allInHull h₀ x y = true) :
    ∀ s ∈ y, H h₀ x s := by
  simp [allInHull] at h
  exact fun s m => .of_inH (wfOrdinal_sound (h.1 s m)) (h.2 s m)

def fits (o : Ordinal) (r : Rule) : Bool :=
  r.rec (fun _ => true) (fun _ => true) (fun _ a => (termSupp a).rec (all (lt · o))) (fun _ => true)
    (fun _ => le .Omega o) fun _ => true

theorem fits_sound {o : Ordinal} {r : Rule} (h : fits o r = true) : r.Fits o := by
  cases r <;> simp_all [fits, Rule.Fits]

def lowCut (d : Nat) (r : Rule) : Bool :=
  r.rec (fun _ => true) (fun _ => true) (fun _ _ => true) (fun φ => Nat.ble (rank φ).succ d)
    (fun _ => true) fun _ => true

/-- The verdicts on a node, followed by `rest`: l, r, o, d, h₀ and h₁ are the given ones, the rule is a
rule, and the parts of (L), (C1), (H1) and (H2) that speak of no premise hold. -/
def nodeVerdicts (given : Labels) (givenRule : Rule) (Q : Code) (rest : List Bool) : List Bool :=
  given.rec fun Γ' o' d' k₀ k₁ => (labels Q).rec fun Γ o d h₀ h₁ => (rule Q).rec fun r =>
    sameSet sameFormula Γ Γ' :: sameRule r givenRule :: sameOrdinal o o' :: Nat.beq d d' ::
    sameOrdinal h₀ k₀ :: sameSet sameOrdinal h₁ k₁ :: valid Q r ::
    both (subset sameFormula r.principal Γ) (fits o r) :: lowCut d r :: inHull h₀ h₁ o ::
    (controlled r).rec (allInHull h₀ h₁) :: rest

/-- The verdicts on the premise `a` of `Q`, which is `Q'`, followed by `rest`: `a` is in the arity, and
(L), (C2) and (H3) hold for it. -/
def edgeVerdicts (Q : Code) (a : Term Ordinal) (Q' : Code) (rest : List Bool) : List Bool :=
  (labels Q).rec fun Γ o d h₀ h₁ => (labels Q').rec fun Γ' o' d' k₀ k₁ => (rule Q).rec fun r =>
    both (wfTerm a) (admits a r) ::
    both (lt o' o) ((minor a r).rec fun Δ =>
      all (fun φ => either (any (sameFormula φ) Γ) (any (sameFormula φ) Δ)) Γ') ::
    Nat.ble d' d ::
    both (le k₀ h₀) ((termSupp a).rec fun x => (append h₁ x).rec fun x => allInHull h₀ x k₁) :: rest

abbrev Verdicts := Code → List Bool → List Bool

def nodeCase (l : Labels) (r : Rule) (_ : List (Term Ordinal × Fragment)) (premises : Verdicts) :
    Verdicts :=
  fun Q rest => nodeVerdicts l r Q (premises Q rest)

def edgeCase (a : Term Ordinal) (_ : Fragment) (above : Verdicts) : Verdicts :=
  fun Q rest => (premise Q a).rec fun Q' => edgeVerdicts Q a Q' (above Q' rest)

/-- The verdicts on a fragment in preorder: 11 for the root, then 4 + 11 for each further node. -/
def verdicts (F : Fragment) : Verdicts :=
  Fragment.rec (motive_1 := fun _ => Verdicts) (motive_2 := fun _ => Verdicts)
    (motive_3 := fun _ => Verdicts) nodeCase (fun _ rest => rest)
    (fun _ _ first others Q rest => first Q (others Q rest)) edgeCase F

/-- The checker. It is irreducible so that only the kernel ever runs it. -/
@[irreducible] def unfolds (Q : Code) (F : Fragment) : Bool := allTrue (verdicts F Q [])

/-- The parts of the conditions that speak of the premise `a`. -/
structure EdgeHolds (Q : Code) (a : Term Ordinal) : Prop where
  arity : Q.rule.Arity a
  L : (Q.premise a).height < Q.height ∧ ∀ φ ∈ (Q.premise a).sequent, φ ∈ Q.sequent ∨ φ ∈ Q.rule.minor a
  C2 : (Q.premise a).cutRank ≤ Q.cutRank
  H3 : (Q.premise a).h0 ≤ Q.h0 ∧ ∀ γ ∈ (Q.premise a).h1, Q.hull a.supp γ

theorem edgeVerdicts_sound {Q a rest} (h : allTrue (edgeVerdicts Q a (Q.premise a) rest) = true) :
    EdgeHolds Q a ∧ allTrue rest = true := by
  simp [edgeVerdicts] at h
  obtain ⟨arity, L, C2, H3, rest⟩ := h
  exact ⟨⟨⟨wfTerm_sound arity.1, arity.2⟩, L, C2, H3.1, allInHull_sound H3.2⟩, rest⟩

theorem nodeVerdicts_sound {l r Q rest} (h : allTrue (nodeVerdicts l r Q rest) = true) :
    Q.HasLabels l r ∧ (∀ A : Term Ordinal → Prop, (∀ a, A a → EdgeHolds Q a) → Q.CorrectFor A) ∧
      allTrue rest = true := by
  simp [nodeVerdicts, sameSet_eq sameFormula_eq, sameSet_eq sameOrdinal_eq, sameRule_eq,
    subset_eq sameFormula_eq, controlled] at h
  obtain ⟨Γ, r, o, d, h₀, h₁, valid, L, C1, H1, H2, rest⟩ := h
  refine ⟨⟨Γ, r, o, d, h₀, h₁⟩, fun A edge => ?_, rest⟩
  exact {
    valid := valid_sound valid
    L := ⟨L.1, fits_sound L.2, fun a m => (edge a m).L⟩
    C1 := fun φ e => by simpa [lowCut, e, Nat.lt_iff_add_one_le] using C1
    C2 := fun a m => (edge a m).C2
    H1 := by simpa [Code.hull] using inHull_sound H1
    H2 := fun γ m => by simpa [Code.hull] using allInHull_sound H2 γ m
    H3 := fun a m => (edge a m).H3 }

theorem verdicts_sound (F : Fragment) :
    ∀ Q rest, allTrue (verdicts F Q rest) = true → Q.Unfolds F ∧ allTrue rest = true := by
  let Above (Q : Code) (p : Term Ordinal × Fragment) := EdgeHolds Q p.1 ∧ (Q.premise p.1).Unfolds p.2
  let ofList : List (Term Ordinal × Fragment) → Verdicts :=
    Fragment.rec_1 (motive_1 := fun _ => Verdicts) (motive_2 := fun _ => Verdicts)
      (motive_3 := fun _ => Verdicts) nodeCase (fun _ rest => rest)
      (fun _ _ first others Q rest => first Q (others Q rest)) edgeCase
  refine Fragment.rec
    (motive_1 := fun F => ∀ Q rest, allTrue (verdicts F Q rest) = true → Q.Unfolds F ∧ allTrue rest = true)
    (motive_2 := fun ps => ∀ Q rest, allTrue (ofList ps Q rest) = true →
      (∀ p ∈ ps, Above Q p) ∧ allTrue rest = true)
    (motive_3 := fun p => ∀ Q rest, allTrue (edgeCase p.1 p.2 (verdicts p.2) Q rest) = true →
      Above Q p ∧ allTrue rest = true) ?_ ?_ ?_ ?_ F
  · intro l r ps ih Q rest h
    obtain ⟨labels, correct, h⟩ := nodeVerdicts_sound (rest := ofList ps Q rest) h
    obtain ⟨above, rest⟩ := ih Q rest h
    exact ⟨.node labels (correct _ fun a ⟨p, m, e⟩ => e ▸ (above p m).1)
      (fun p m => (above p m).1.arity) fun p m => (above p m).2, rest⟩
  · exact fun _ _ h => ⟨nofun, h⟩
  · intro ⟨a, F⟩ ps first others Q rest h
    obtain ⟨head, h⟩ := first Q (ofList ps Q rest) h
    obtain ⟨tail, rest⟩ := others Q rest h
    exact ⟨List.forall_mem_cons.2 ⟨head, tail⟩, rest⟩
  · intro a F ih Q rest h
    simp only [edgeCase, premise_eq] at h
    obtain ⟨edge, h⟩ := edgeVerdicts_sound h
    obtain ⟨above, rest⟩ := ih _ rest h
    exact ⟨⟨edge, above⟩, rest⟩

theorem unfolds_sound {Q : Code} {F : Fragment} (h : unfolds Q F = true) : Q.Unfolds F := by
  unfold unfolds at h
  exact (verdicts_sound F Q [] h).1

theorem unfolds_join {Q : Code} {F G : Fragment} (f : Q.Unfolds F) (g : Q.Unfolds G) :
    Q.Unfolds (F.join G) := by
  induction g generalizing F with
  | @node Q _ _ qs _ d arity' above' ih =>
    obtain ⟨labels, c, arity, above⟩ := id f
    rename_i ps
    match qs with
    | [] => rw [Fragment.join]; exact f
    | (b, G) :: qs =>
      rw [Fragment.join]
      have cases {A : Term Ordinal → Prop} (f : ∀ a, (∃ p ∈ ps, p.1 = a) → A a)
          (g : ∀ a, (∃ p ∈ (b, G) :: qs, p.1 = a) → A a) (a) :
          (∃ p ∈ graft ps b (Fragment.join · G) G qs, p.1 = a) → A a :=
        fun ⟨p, m, e⟩ => e ▸ forall_graft (P := fun a _ => A a) (fun p m => f _ ⟨p, m, rfl⟩)
          (fun p m => g _ ⟨p, m, rfl⟩) (fun _ => id) p m
      exact .node labels
        ⟨c.valid, ⟨c.L.1, c.L.2.1, cases c.L.2.2 d.L.2.2⟩, c.C1, cases c.C2 d.C2, c.H1, c.H2,
          cases c.H3 d.H3⟩
        (forall_graft (P := fun a _ => Q.rule.Arity a) arity arity' fun _ => id)
        (forall_graft (P := fun a F => (Q.premise a).Unfolds F) above above' fun _ => ih _ (.head _))

end Bachmann.Check
