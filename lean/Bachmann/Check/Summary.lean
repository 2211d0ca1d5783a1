module
public import Bachmann.Check.Labels
public import Bachmann.Check.Witnesses

/-!
# The labels of a code, by the witnesses

A node deep in a fragment has dozens of new codes within its own. For most of them the kernel needs only
the height and three numbers, and it evaluates h₀ and h₁ where a node asks for them.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

structure Summary where
  sequent : Nat
  height : Cantor
  cutRank : Nat
  /-- From this rung of the ladder on, h₀ and h₁ let the code be collapsed. -/
  rung : Nat
  h0 : Value Cantor
  h1 : Value (List Ordinal)

variable [S : Settings]

def isBounded (φ : Formula Ordinal) (γ : Ordinal) (o : Cantor) : Bool :=
  (lacks .disj φ).rec ((Cantor.of γ).rec o.le) true

/-- t + ω^o. -/
def raise (t : Ordinal) (o : Cantor) : Value Cantor := (Cantor.of t).rec fun t => o.omegaPow.rec t.add

@[simp] theorem raise_eq (t : Ordinal) (o : Cantor) : (raise t o).get.ordinal = t + o.ordinal.omegaPow := by
  simp [raise]

variable [W : Witnesses]

def summaryAt (σ ρ : List (Term Ordinal)) (Γ : Value (List (Formula Ordinal))) (o : Value Cantor) : Summary :=
  o.rec fun o =>
    ⟨Γ.rec mask, o, Nat.add S.parameters 6, highest hullRung (infiniteOfPath ρ), ⟨.zero⟩, suppOfPath σ⟩

def summaryP (σ : List (Term Ordinal)) : Summary :=
  (reverseOnto σ []).rec fun ρ => (place σ).rec (summaryAt σ ρ ⟨[]⟩ ⟨.Eps []⟩)
    (fun _ _ _ Δ => summaryAt σ ρ ⟨Δ⟩ ⟨.Eps ρ⟩) fun D =>
      summaryAt σ ρ (normalSequent (Position.inAxiom D).sequent) (Cantor.of (Position.inAxiom D).height)

/-- The bits `m` with `ψ` in the place of `φ`. -/
def replaced (φ : Formula Ordinal) (ψ : Value (Formula Ordinal)) (m : Nat) : Nat :=
  Nat.lor (ψ.rec bit) (erase m (ownBit φ))

def summaryI (φ : Formula Ordinal) (a : Term Ordinal) (_ : Code) (Q : Summary) : Summary :=
  Q.rec fun m o d k h₀ h₁ =>
    ⟨replaced φ (inst a φ) m, o, d, larger k (highest hullRung (infiniteOfTerm a)), h₀, union h₁ (termSupp a)⟩

def summaryR (φ : Formula Ordinal) (_ _ : Code) (Q₀ Q₁ : Summary) : Summary :=
  Q₀.rec fun m o d k h₀ h₁ => Q₁.rec fun n p e l k₀ k₁ => (p.add o).rec fun o =>
    ⟨Nat.lor (erase m ((neg φ).rec ownBit)) (erase n (ownBit φ)), o, larger d (larger e (rank φ)),
      larger k l, Cantor.max h₀ k₀, union h₁ k₁⟩

def summaryE (_ : Code) (Q : Summary) : Summary :=
  Q.rec fun m o d k h₀ h₁ => o.omegaPow.rec fun o => ⟨m, o, Nat.add (Nat.sub d 3) 2, k, h₀, h₁⟩

def summaryB (φ : Formula Ordinal) (γ : Ordinal) (_ : Code) (Q : Summary) : Summary :=
  Q.rec fun m o d k h₀ h₁ =>
    ⟨(isBounded φ γ o).rec m (replaced φ (relativize γ φ) m), o, d, larger k (hullRung γ), h₀, cons γ h₁⟩

/-- The witnesses show that the code is `t`-collapsing. -/
def isShownCollapsing (t : Ordinal) (Q : Summary) : Bool :=
  Q.rec fun m _ d k _ _ =>
    both (Nat.ble d 2) (both (isPart m sigmaMask) ((Cantor.of t).rec (isAbove (larger k (hullRung t)))))

def isCollapsing (t : Ordinal) (code : Code) (Q : Summary) : Bool :=
  either (isShownCollapsing t Q) (both (Nat.ble Q.cutRank 2) (collapses t (labels code)))

def summaryC (t : Ordinal) (code : Code) (Q : Summary) : Summary :=
  (isCollapsing t code Q).rec Q <| Q.rec fun m o _ _ _ _ => (raise t o).rec fun s =>
    ⟨m, s.thetabar, 1, rung s, ⟨s⟩, ⟨[]⟩⟩

/-- The outer recursor makes the kernel remember it as it remembers the summary of an argument. -/
def summary (Q : Code) : Summary :=
  (Q.rec summaryP summaryI summaryR summaryE summaryB summaryC : Summary).rec .mk

structure Summary.Describes (Q : Summary) (l : Labels) : Prop where
  sequent : Masks Q.sequent l.sequent
  height : Q.height.ordinal = l.height
  cutRank : Q.cutRank = l.cutRank
  h0 : Q.h0.get.ordinal = l.h0
  h1 : Q.h1.get = l.h1
  rung : ∀ t, Above Q.rung t → l.h0 ≤ t ∧ ∀ γ ∈ l.h1, Bachmann.inH t [] γ = true

namespace Summary.Describes
variable {Q : Summary} {l : Labels} {code : Code}

theorem isBounded (h : Q.Describes l) (φ γ) : isBounded φ γ Q.height = Boundedness.intended φ γ l := by
  simp [Check.isBounded, Boundedness.intended, h.height]

theorem isCollapsing (h : Q.Describes code.labels) (t) :
    isCollapsing t code Q = Collapsing.intended t code.labels := by
  have low : Nat.ble Q.cutRank 2 = decide (code.labels.cutRank ≤ 2) := by rw [h.cutRank, nat_ble]
  rw [Check.isCollapsing, either_eq, both_eq, labels_eq, collapses_eq, low, Collapsing.intended,
    Bool.and_self_left]
  refine Bool.or_eq_right_iff_imp.2 fun shown => ?_
  obtain ⟨rank, shown⟩ := both_true shown
  obtain ⟨sigma, above⟩ := both_true shown
  obtain ⟨labels, own⟩ := (Cantor.ordinal_of t ▸ isAbove_sound above).split
  simp only [Collapsing.controlled, ← low, rank, own.inH, h.sequent.sigma sigma, (h.rung t labels).1,
    List.all_eq_true.2 (h.rung t labels).2, decide_true, Bool.and_self]

end Summary.Describes

theorem summaryP_sound (σ : List (Term Ordinal)) : (summaryP σ).Describes (Basic.labels σ) := by
  have describes {Γ o Δ s} (sequent : Masks (mask Γ) Δ) (height : Cantor.ordinal o = s) :
      (summaryAt σ σ.reverse ⟨Γ⟩ ⟨o⟩).Describes ⟨Δ, s, S.parameters + 6, 0, pathSupp σ⟩ :=
    ⟨sequent, height, rfl, rfl, congrArg Value.get (suppOfPath_eq σ), fun t above =>
      ⟨Ordinal.zero_le t, fun γ m => inH_of_infinite fun infinite =>
        (above.each γ (mem_infiniteOfPath.2 ⟨σ.reverse_reverse.symm ▸ m, infinite⟩)).inH⟩⟩
  simp only [summaryP, place_eq, reverseOnto_eq, List.append_nil, normalSequent_eq, Basic.labels]
  match found : Position.locate σ with
  | none => exact describes (.of _) rfl
  | some (.inAxiom D) => exact describes ((Masks.of _).congr fun _ => List.mem_reverse) (Cantor.ordinal_of _)
  | some (.search τ Γ) =>
    rw [← σ.reverse_reverse] at found
    exact describes (.of _) ((Cantor.ordinal_Eps _).trans (congrArg _ (label_of_locate found).1.symm))

theorem summary_sound (Q : Code) : (summary Q).Describes Q.labels := by
  induction Q with
  | P σ => exact summaryP_sound σ
  | I φ a Q h =>
    change (summaryI φ a Q (summary Q)).Describes (Inversion.labels φ a Q.labels)
    simp only [summaryI, inst_eq, union_eq, termSupp_eq, h.h1]
    refine ⟨(h.sequent.erase φ).cons _, h.height, h.cutRank, h.h0, rfl, fun t above => ?_⟩
    obtain ⟨inner, own⟩ := above.split
    exact (h.rung t inner).imp id fun inner => List.forall_mem_append.2 ⟨inner, fun γ m =>
      inH_of_infinite fun infinite => (own.each γ (mem_infiniteOfTerm.2 ⟨m, infinite⟩)).inH⟩
  | R φ Q₀ Q₁ g h =>
    change (summaryR φ Q₀ Q₁ (summary Q₀) (summary Q₁)).Describes (Reduction.labels φ Q₀.labels Q₁.labels)
    simp only [summaryR, neg_eq, union_eq, g.h1, h.h1]
    refine ⟨(g.sequent.erase _).append (h.sequent.erase φ), ?_, ?_, ?_, rfl, fun t above => ?_⟩
    · simp only [Reduction.labels, Cantor.add_eq, g.height, h.height]
    · simp only [Reduction.labels, larger_eq, rank_eq, g.cutRank, h.cutRank, Nat.max_assoc]
    · simp only [Reduction.labels, Cantor.max_eq, g.h0, h.h0]
    · obtain ⟨left, right⟩ := above.split.imp (g.rung t) (h.rung t)
      exact ⟨Ordinal.max_le.2 ⟨left.1, right.1⟩, List.forall_mem_append.2 ⟨left.2, right.2⟩⟩
  | E Q h =>
    refine ⟨h.sequent, (Cantor.omegaPow_eq _).trans (congrArg _ h.height), ?_, h.h0, h.h1, h.rung⟩
    change (summary Q).cutRank - 3 + 2 = max 2 (Q.labels.cutRank - 1)
    rw [h.cutRank]
    omega
  | B φ γ Q h =>
    change (summaryB φ γ Q (summary Q)).Describes (Boundedness.labels φ γ Q.labels)
    simp only [summaryB, Boundedness.labels, h.isBounded, relativize_eq]
    refine ⟨?_, h.height, h.cutRank, h.h0, congrArg (γ :: ·) h.h1, fun t above => ?_⟩
    · cases Boundedness.intended φ γ Q.labels
      · exact h.sequent
      · exact (h.sequent.erase φ).cons _
    · exact (h.rung t above.split.1).imp id fun inner => List.forall_mem_cons.2 ⟨above.split.2.inH, inner⟩
  | C t Q h =>
    change (summaryC t Q (summary Q)).Describes (Collapsing.labels t Q.labels)
    rw [summaryC, Collapsing.labels, h.isCollapsing]
    cases Collapsing.intended t Q.labels
    · exact h
    · have raised := h.height ▸ raise_eq t (summary Q).height
      exact ⟨h.sequent, congrArg Ordinal.thetabar raised, rfl, raised, rfl,
        fun _ above => ⟨raised ▸ above.le, nofun⟩⟩

/-- t + ω^o for the height `o` of `Q`. -/
def raisedBy (t : Ordinal) (Q : Value Code) : Value Ordinal :=
  Q.rec fun Q => (summary Q).rec fun _ o _ _ _ _ => (raise t o).rec written

@[simp] theorem raisedBy_eq (t : Ordinal) (Q : Value Code) : raisedBy t Q = ⟨t + Q.get.height.omegaPow⟩ := by
  simp [raisedBy, (summary_sound _).height]

end Bachmann.Check
