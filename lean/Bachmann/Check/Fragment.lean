module
public import Bachmann.Check.Code
public import Bachmann.Check.Extent
public import Bachmann.Check.Validity

/-!
# The checker for unfoldings

`unfolds` recomputes the labels at each node of a fragment, compares them with the given ones, and checks
the conditions. `unfolds_sound` is all that a certificate uses. Each test on sequents or on H tries the
witnesses first, and the terms themselves only where that fails.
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
  cases r <;> cases s
  case truth.truth => exact sameSet_eq sameFormula_eq ..
  case conj.conj | cut.cut | refl.refl | disj.disj | rep.rep =>
    dsimp only [sameRule, Rule.Same]
    simp
  all_goals exact ⟨Bool.noConfusion, nofun⟩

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

theorem hull_of_infinite {t : Ordinal} {x : List Ordinal} {c : Cantor}
    (h : ∀ γ ∈ c.infinite.get, γ.IsStage ∧ Bachmann.inH t x γ = true) : H t x c.ordinal := by
  have stage (γ) (m : γ ∈ c.ordinal.supp) : γ.IsStage := by
    cases finite : isFinite γ
    · exact (h γ (Cantor.mem_infinite.2 ⟨m, finite⟩)).1
    · obtain ⟨n, rfl⟩ := isFinite_sound finite
      refine ⟨.sum (fun s m => List.eq_of_mem_replicate m ▸ .sum nofun .nil rfl)
        (List.pairwise_replicate.2 (.inr (Ordinal.le_refl _))) ?_, ofNat_lt rfl n⟩
      rcases n with _ | _ | _ <;> rfl
  exact .closure _ (fun γ m => .of_inH (stage γ m).1 <| inH_of_infinite fun infinite =>
    (h γ (Cantor.mem_infinite.2 ⟨m, infinite⟩)).2) stage (.refl _)

variable [W : Witnesses]

/-- The stages `y` are in H_t(x). -/
def stagesInHull (t : Cantor) (x y : Value (List Ordinal)) : Bool :=
  y.rec fun y => y.rec true fun _ _ _ =>
    both (all isStage y) (either (isAbove (highest hullRung ⟨y⟩) t) (x.rec fun x => allInH t.ordinal x y))

theorem stagesInHull_sound {t : Cantor} {x y : Value (List Ordinal)} (h : stagesInHull t x y = true) :
    ∀ γ ∈ y.get, γ.IsStage ∧ Bachmann.inH t.ordinal x.get γ = true := by
  obtain ⟨_ | ⟨δ, y⟩⟩ := y
  · nofun
  obtain ⟨stages, hull⟩ := both_true (a := all isStage (δ :: y)) h
  rw [all_eq, List.all_eq_true] at stages
  refine fun γ m => ⟨isStage_sound (stages γ m), (either_true hull).elim
    (fun h => ((isAbove_sound h).each γ m).inH) fun h => ?_⟩
  exact List.all_eq_true.1 ((allInH_eq ..).symm.trans h) γ m

theorem stagesInHull_hull {t : Cantor} {x y : Value (List Ordinal)} (h : stagesInHull t x y = true) :
    ∀ γ ∈ y.get, H t.ordinal x.get γ := fun γ m =>
  .of_inH (stagesInHull_sound h γ m).1.1 (stagesInHull_sound h γ m).2

/-- The height `o` is in H_t(x), by its support or as the collapse of `t` itself, which is `given`. -/
def heightInHull (given : Ordinal) (t : Cantor) (x : Value (List Ordinal)) (o : Cantor) : Bool :=
  either (o.argument.rec false fun s => both (s.is given) (stagesInHull t x s.infinite))
    (stagesInHull t x o.infinite)

theorem heightInHull_sound {t o : Cantor} {x : Value (List Ordinal)} (h : heightInHull t.ordinal t x o = true) :
    H t.ordinal x.get o.ordinal := by
  refine (either_true h).elim (fun h => ?_) fun h => hull_of_infinite (stagesInHull_sound h)
  cases found : o.argument with rw [found] at h
  | none => cases h
  | some s =>
    obtain ⟨same, hull⟩ := both_true h
    exact Cantor.argument_sound found ▸
      .collapse (hull_of_infinite (stagesInHull_sound hull)) (Cantor.is_sound same ▸ Ordinal.le_refl _)

/-- The sequent of `Q`, which has the bits `m`, is `Γ`. -/
def hasSequent (Q : Code) (m : Nat) (Γ : List (Formula Ordinal)) : Bool :=
  either (both (isPart m (mask Γ)) (isPart (mask Γ) m)) (sameSet sameFormula (labels Q).sequent Γ)

def hasPrincipal (Q : Code) (m : Nat) (r : Rule) : Bool :=
  either (isPart (mask r.principal) m) (subset sameFormula r.principal (labels Q).sequent)

/-- Each formula of `Q'`, with the bits `m'`, is in the sequent of `Q` or in `Δ`. -/
def inherits (Q Q' : Code) (m m' : Nat) (Δ : List (Formula Ordinal)) : Bool :=
  either (isPart m' (Nat.lor m (mask Δ))) <| (labels Q).rec fun Γ _ _ _ _ =>
    all (fun φ => either (any (sameFormula φ) Γ) (any (sameFormula φ) Δ)) (labels Q').sequent

/-- The verdicts on a node, followed by `rest`: l, r, o, d, h₀ and h₁ are the given ones, the rule is a
rule, and the parts of (L), (C1), (H1) and (H2) that speak of no premise hold. -/
def nodeVerdicts (given : Labels) (givenRule : Rule) (Q : Code) (rest : List Bool) : List Bool :=
  (rule Q).rec fun r => (summary Q).rec fun m o d _ h₀ h₁ => h₀.rec fun h₀ => given.rec fun Γ o' d' k₀ k₁ =>
    hasSequent Q m Γ :: sameRule r givenRule :: o.is o' :: Nat.beq d d' :: h₀.is k₀ ::
    h₁.rec (sameSet sameOrdinal · k₁) :: valid Q r :: both (hasPrincipal Q m r) (fits o' r) ::
    lowCut d r :: heightInHull k₀ h₀ h₁ o :: stagesInHull h₀ h₁ (controlled r) :: rest

/-- The verdicts on the premise `a` of `Q`, which is `Q'`, followed by `rest`: `a` is in the arity, and
(L), (C2) and (H3) hold for it. -/
def edgeVerdicts (Q : Code) (a : Term Ordinal) (Q' : Code) (rest : List Bool) : List Bool :=
  (rule Q).rec fun r => (summary Q).rec fun m o d _ h₀ h₁ => h₀.rec fun h₀ =>
    (summary Q').rec fun m' o' d' _ k₀ k₁ =>
      both (wfTerm a) (admits a r) :: both (o'.lt o) ((minor a r).rec (inherits Q Q' m m')) ::
      Nat.ble d' d :: both (k₀.rec (·.le h₀)) (stagesInHull h₀ (union h₁ (termSupp a)) k₁) :: rest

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
  have own := summary_sound Q
  have next := summary_sound (Q.premise a)
  simp only [edgeVerdicts, rule_eq, minor_eq, allTrue_cons, both_eq, Bool.and_eq_true, Cantor.lt_eq,
    Cantor.le_eq, nat_ble, admits_eq, decide_eq_true_eq, own.height, own.cutRank, own.h0, next.height,
    next.cutRank, next.h0] at h
  obtain ⟨arity, L, C2, H3, rest⟩ := h
  refine ⟨⟨⟨wfTerm_sound arity.1, arity.2⟩, ⟨L.1, (either_true L.2).elim (fun h φ m => ?_) fun h => ?_⟩, C2,
    H3.1, ?_⟩, rest⟩
  · exact List.mem_append.1 (next.sequent.subset (own.sequent.append (.of _)) h φ m)
  · simpa using h
  · simpa only [union_eq, termSupp_eq, own.h0, own.h1, next.h1] using stagesInHull_hull H3.2

theorem nodeVerdicts_sound {l r Q rest} (h : allTrue (nodeVerdicts l r Q rest) = true) :
    Q.HasLabels l r ∧ (∀ A : Term Ordinal → Prop, (∀ a, A a → EdgeHolds Q a) → Q.CorrectFor A) ∧
      allTrue rest = true := by
  have own := summary_sound Q
  simp only [nodeVerdicts, rule_eq, allTrue_cons, both_eq, Bool.and_eq_true, nat_beq, decide_eq_true_eq,
    sameSet_eq sameOrdinal_eq, sameRule_eq, own.cutRank, own.h1] at h
  obtain ⟨Γ, r, o, d, h₀, h₁, valid, L, C1, H1, H2, rest⟩ := h
  replace o := own.height.symm.trans (Cantor.is_sound o)
  replace h₀ := Cantor.is_sound h₀
  refine ⟨⟨(either_true Γ).elim (fun h => ?_) fun h => ?_, r, o, d, own.h0.symm.trans h₀, h₁⟩,
    fun A edge => ?_, rest⟩
  · exact ⟨own.sequent.subset (.of _) (both_true h).1, (Masks.of _).subset own.sequent (both_true h).2⟩
  · rwa [sameSet_eq sameFormula_eq, labels_eq] at h
  exact {
    valid := valid_sound valid
    L := ⟨(either_true L.1).elim ((Masks.of _).subset own.sequent)
        fun h => by rwa [subset_eq sameFormula_eq, labels_eq] at h,
      fits_sound ((congrArg (fits · _) o).trans L.2), fun a m => (edge a m).L⟩
    C1 := fun φ e => by simpa [lowCut, e, Nat.lt_iff_add_one_le] using C1
    C2 := fun a m => (edge a m).C2
    H1 := by
      rw [Code.hull, List.append_nil, Code.h0, Code.h1, Code.height, ← own.h0, ← own.h1, ← own.height]
      exact heightInHull_sound (h₀ ▸ H1)
    H2 := by
      simpa only [Code.hull, controlled, append_eq, List.append_nil, own.h0, own.h1] using stagesInHull_hull H2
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

omit W in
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
