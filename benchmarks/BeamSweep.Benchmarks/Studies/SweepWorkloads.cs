namespace BeamSweep.Benchmarks;

/// <summary>The configs of <see cref="SweepStudy"/>, each of about so many cases and ten modes, but for the structures' five.</summary>
internal static class SweepWorkloads
{
    private const string Crack = """{ kind = "crack", location = { uniform = [0.05, 0.95] }, severity = { uniform = [0.1, 0.5] } }""";

    // The cases of configs/design-space.toml for each slenderness.
    private const int CasesPerSlenderness = 16 * 8 * 91 * 3;

    public static (string Name, string Toml)[] All(int cases)
    {
        string standard = Standard(cases);
        string[] axes =
        [
            "beam.supports = \"all\"",
            $"beam.slenderness = {{ from = 20, to = 400, count = {(cases / CasesPerSlenderness) + 2}, scale = \"log\" }}",
            "taper.height = { from = 0.3, to = 1.0, step = 0.1 }",
        ];
        const string Location = "location = { from = 0.05, to = 0.95, count = 91 }";
        const string Severity = "severity = [0.1, 0.3, 0.5]";
        return
        [
            ("standard", standard),
            ("design space", string.Join('\n', [.. axes, $"damage = [{{ kind = \"crack\", {Location}, {Severity} }}]"])),
            (
                "design space, axes reversed",
                string.Join('\n', [$"damage = [{{ kind = \"crack\", {Severity}, {Location} }}]", axes[2], axes[0], axes[1]])
            ),
            (
                "two cracks, with shifts",
                $"""
                beam.supports = "clamped-free"
                beam.slenderness = 60
                taper.height = 0.6
                damage = [{Crack}, {Crack}]
                output.shifts = true
                sample.count = {cases}
                """
            ),
            ("axial force", standard + "\nbeam.axial_force_ratio = { uniform = [-1, 50] }"),
            ("notch", standard.Replace("\"crack\"", "\"notch\", width = 0.05")),
            ("softening", standard.Replace("\"crack\"", "\"softening\", width = 0.05")),
            ("standard, with 21-point shapes", standard + "\noutput.shapes = 21"),
            ("standard, with statics", standard + "\noutput.statics = true\nload = [{ distributed_ratio = 1 }]"),
            .. StructureWorkloads.All(cases),
        ];
    }

    public static string Standard(int cases) => Workload.Toml.Replace("sample.count = 1000000", $"sample.count = {cases}");
}
