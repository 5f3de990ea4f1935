using System.Text.Json.Nodes;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Tests.Structures;

public class StructureSensitivityTests : Scratch
{
    // The soil and the water each end at a step, as they mostly do.
    private const string Monopile = """
        beam = { supports = "free-free", gravity = 9.81 }
        section = { shape = "tube", diameter = 6 }
        material = { youngs_modulus = 2.1e11, density = 8500 }
        segment = [{ length = 30, thickness = 0.06 }, { length = 25, thickness = 0.05 }, { length = 70, thickness = 0.03, end_thickness = 0.02, end_diameter = 4 }]
        soil = [{ start_position = 2, end_position = 30, stiffness = 2e8, end_stiffness = 3e7 }]
        added_mass = [{ start_position = 30, end_position = 55, mass_per_length = 2.9e4, weightless = true }, { start = 0.5, end = 0.7, mass_per_length = 900 }]
        mass = [{ position = 110, mass = 3e5, inertia = 2e7, offset = 2 }]
        spring = [{ position = 12, translation = 2e9, rotation = 2e11, coupling = -1e10 }]
        hinge = [{ position = 61, rotation = 3e10 }]
        """;

    private const string Blade = """
        beam = { theory = "euler-bernoulli", supports = "cantilever", length = 2, plane = "edge" }
        section = { height = 0.03, width = 0.05 }
        material.name = "steel"
        taper.height = 0.6
        spin = { speed = 70, hub_radius = 0.2 }
        damage = [{ kind = "crack", position = 0.3, depth = 0.009 }, { kind = "patch", position = 0.8, severity = 0.3, width = 0.1 }, { kind = "notch", position = 1.1, severity = 0.3, width = 0.08 }]
        hinge = [{ position = 1.4 }]
        mass = [{ position = 1.7, mass = 1.5, offset = -0.05 }]
        """;

    // The mass and the spring turn with the side of the hinge that is nearer the root.
    private const string Gerber = """
        beam = { supports = "clamped-pinned", length = 3, plane = "edge" }
        section = { shape = "box", height = 0.1, width = 0.06, thickness = 0.004 }
        taper.thickness = 0.7
        material.name = "steel"
        spin.speed = 40
        hinge = [{ location = 0.4 }]
        added_mass = [{ start = 0.2, end = 0.4, mass_per_length = 5 }]
        mass = [{ location = 0.4, mass = 4, inertia = 0.2, offset = 0.1 }]
        spring = [{ location = 0.4, rotation = 2e4 }]
        """;

    [Theory]
    [InlineData(Monopile, "bracketing", 30)]
    [InlineData(Monopile, "banded", 30)]
    [InlineData(Blade, "bracketing", 18)]
    [InlineData(Gerber, "bracketing", 13)]
    [InlineData(Gerber, "banded", 13)]
    public void SensitivitiesMatchCentralDifferences(string toml, string method, int count)
    {
        toml += "\nsolve = { modes = 3, tolerance = 1e-12 }";
        (string Name, double Value)[] numbers =
        [
            .. Config
                .Parse(toml)
                .Specs.Where(pair => pair.Key.Parameter is { Kind: ValueKind.Number, Key: not "location" })
                .Select(pair => (pair.Key.Name, pair.Value.Extent[0])),
        ];
        Assert.InRange(numbers.Length, count, count + 3);
        JsonNode row = Derivatives(
            toml,
            string.Join(',', numbers.Select(number => number.Name)),
            $"solve_method={method}",
            "tolerance=1e-10"
        );
        Assert.All(numbers, number =>
        {
            // Where soil ends at a step the second derivative jumps, so the difference is only of first order there.
            double step = 2e-6 * number.Value;
            JsonArray beside = Rows(
                Sweep(toml, "--set", $"{number.Name}=[{Words.Number(number.Value - step)}, {Words.Number(number.Value + step)}]")
            );
            for (int mode = 1; mode <= 3; mode++)
            {
                double expected = ((double)beside[1][$"omega_{mode}"] - (double)beside[0][$"omega_{mode}"]) / (2 * step);
                double allowed = (1e-5 * Math.Abs(expected)) + (1e-6 * (double)row[$"omega_{mode}"] / Math.Abs(number.Value));
                Assert.Equal(expected, (double)row[$"d_omega_{mode}_d_{number.Name}"], allowed);
            }
        });
    }

    [Fact]
    public void AFreeHingeHasADerivativeByItsStiffness()
    {
        const string Hinged = """
            beam = { theory = "euler-bernoulli", supports = "clamped-clamped" }
            hinge = [{ location = 0.3 }]
            solve = { modes = 1, tolerance = 1e-13 }

            """;
        double[] omega = [.. Rows(Sweep(Hinged, "--set", "hinge1_rotation_ratio=[0, 1e-6]")).Select(row => (double)row["omega_1"])];
        Near.Relative(
            (omega[1] - omega[0]) / 1e-6,
            (double)Derivatives(Hinged, "hinge1_rotation_ratio")["d_omega_1_d_hinge1_rotation_ratio"],
            1e-4
        );
    }

    [Fact]
    public void ACrackThatAStepWouldPassHasNoDerivative()
    {
        JsonNode row = Derivatives(
            """
            beam.supports = "cantilever"
            section.shape = "circle"
            material.name = "steel"
            segment = [{ length = 0.4, diameter = 0.05 }, { length = 0.6, diameter = 0.03 }]
            damage = [{ kind = "crack", position = 0.4, severity = 0.3 }]
            """,
            "segment1_length,segment2_length,damage1_position"
        );
        Assert.Null(row["d_omega_1_d_segment1_length"]);
        Assert.Null(row["d_omega_1_d_damage1_position"]);
        Assert.NotNull(row["d_omega_1_d_segment2_length"]);
    }

    private JsonNode Derivatives(string toml, string names, params string[] changes) =>
        Rows(Sweep(toml, [.. changes.Append($"output_sensitivities=[{names}]").SelectMany(change => (string[])["--set", change])]))[0];
}
