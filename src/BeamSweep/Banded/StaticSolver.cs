using System.Numerics.Tensors;
using BeamSweep.Banded.Eigen;
using BeamSweep.Banded.Elements;
using BeamSweep.Compiling;
using BeamSweep.Model;
using BeamSweep.Numerics;
using BeamSweep.Solving;

namespace BeamSweep.Banded;

/// <summary>Static deflection on the banded solver's elements: K u = f.</summary>
internal static class StaticSolver
{
    // In energy; the displacements have the square root of this.
    private const double Accuracy = 1e-20;

    // A uniform load bends a uniform beam into a quartic; the rest is for its product with a varying flexibility.
    private const int MinDegree = 8;
    private const int MaxRefinements = 30;

    public static StaticResponse Solve(Beam beam, IReadOnlyList<Load> loads, int stations)
    {
        if ((BeamModel.Compile(beam, out BeamModel model) ?? ScopeFault(beam) ?? BeamRules.LoadFault(loads, model.Scales)) is { } fault)
        {
            return new(Status.Invalid, fault.Message);
        }

        if (model.RigidModes > 0)
        {
            return new(
                Status.Invalid,
                "the supports do not hold the beam, so it has no static deflection; add a support, spring or foundation"
            );
        }

        var table = ShapeTable.Even(stations);
        Outcome outcome = Solve(model, loads, table);
        BeamScales scales = model.Scales;
        bool isSi = !double.IsNaN(scales.Force);
        if (outcome.IsOk && isSi)
        {
            TensorPrimitives.Multiply(table[0, Component.W], scales.Length, table[0, Component.W]);
            TensorPrimitives.Multiply(table[0, Component.V], scales.Force, table[0, Component.V]);
            TensorPrimitives.Multiply(table[0, Component.M], scales.Moment, table[0, Component.M]);
        }

        Shape? shape = outcome.IsOk ? table.ToShape(0, table.Locations, model.Field, isSi ? scales.Rigidity : 1) : null;
        return new(outcome.Status, outcome.Message) { Shape = shape, IsSi = isSi };
    }

    private static BeamFault? ScopeFault(Beam beam) =>
        beam is { Theory: <= Theory.Shear, Clamp: Clamp.Rotation }
            ? null
            : new(
                FaultKind.Conflict,
                "theory",
                "static deflection takes timoshenko, euler-bernoulli, rayleigh or shear, with clamp rotation"
            );

    private static Outcome Solve(BeamModel model, IReadOnlyList<Load> loads, ShapeTable table)
    {
        PointLoad[] points = [.. loads.OfType<PointLoad>()];
        DistributedLoad[] spread = [.. loads.OfType<DistributedLoad>()];
        Problem problem = model.Problem.WithCuts([
            .. points.Select(load => load.Location),
            .. spread.SelectMany(load => (double[])[load.Start, load.End]),
        ]);
        Mesh mesh = Mesh.Build(problem, 0, Accuracy, MinDegree);
        if (!mesh.Outcome.IsOk)
        {
            return mesh.Outcome;
        }

        var structure = new Structure(mesh.Cells, model.Joints, 100 * BandedSolver.VeryStiff);
        if ((long)structure.Unknowns * structure.Bandwidth > BandedSolver.MaxBandEntries)
        {
            return Outcome.Failed("the band matrix would be too large; use fewer stations, damages or loads");
        }

        BandMatrix stiffness = new(),
            mass = new(),
            factors = new();
        structure.Assemble(0, stiffness, mass);
        Outcome unsteady = Outcome.Failed("rounding defeats the finite elements; the supports are too soft beside the beam");
        if (factors.FactorPencil(stiffness, 0, mass) > 0)
        {
            return problem.MayBuckle && structure.Buckles(factors.NegativeDirection()) ? Outcome.Buckled : unsteady;
        }

        double LoadOn(Cell cell)
        {
            double middle = cell.Basis.Start + (cell.Basis.Length / 2);
            return spread
                .Where(load => load.Start < middle && middle < load.End)
                .Sum(load => load.Intensity.Over(model.Scales.ForcePerLength));
        }

        if (Refine(structure, factors, Forces(structure, model.Scales, points, LoadOn)) is not { } x)
        {
            return unsteady;
        }

        table.Resize(1);
        StateRecovery.Fill(structure, model.Field, x, 0, table, 0, LoadOn);
        return Outcome.Ok;
    }

    private static double[] Forces(Structure structure, BeamScales scales, PointLoad[] points, Func<Cell, double> loadOn)
    {
        double[] forces = new double[structure.Unknowns];
        foreach (PointLoad load in points)
        {
            (_, LinearForm w, LinearForm theta) = structure.Nodes.MinBy(node => Math.Abs(node.Location - load.Location));
            w.AddForce(load.Force.Over(scales.Force), forces);
            theta.AddForce(load.Moment.Over(scales.Moment), forces);
        }

        var functions = new Fields[CellBasis.MaxFunctions];
        foreach ((Cell cell, Element element) in structure.Cells.Zip(structure.CellElements))
        {
            double total = loadOn(cell) * cell.Basis.Length;
            foreach ((double t, double weight) in CellBasis.Quadrature.Nodes.Zip(CellBasis.Quadrature.Weights))
            {
                cell.Basis.Evaluate(t, functions);
                foreach ((LinearForm displacement, Fields function) in element.Displacements.Zip(functions))
                {
                    displacement.AddForce(total * weight * function.W, forces);
                }
            }
        }

        return forces;
    }

    /// <summary>Iterative refinement, against residuals summed from strains. Null if it does not settle.</summary>
    private static double[]? Refine(Structure structure, BandMatrix factors, double[] forces)
    {
        double[] x = new double[forces.Length],
            residual = new double[x.Length],
            correction = new double[x.Length];
        for (int step = 0; step < MaxRefinements; step++)
        {
            structure.Apply(x, residual, correction);
            TensorPrimitives.Subtract<double>(forces, residual, residual);
            residual.CopyTo(correction, 0);
            factors.Solve(correction);
            Vectors.AddMultiple(x, 1, correction);
            if (Math.Abs(Vectors.Dot(residual, correction)) <= Accuracy * Vectors.Dot(forces, x))
            {
                return x;
            }
        }

        return null;
    }
}
