namespace BeamSweep.Benchmarks;

/// <summary>One beam solved from the start of its process, against a .NET program that does nothing.</summary>
internal static class StartStudy
{
    public static void Run(int rounds, TextWriter output) =>
        Timing.InScratchFolder(folder =>
        {
            Timing.Program(folder, "dotnet", "new", "console", "--name", "Empty", "--output", ".", "--no-restore");
            File.WriteAllText(Path.Combine(folder, "Program.cs"), "return 0;");
            Timing.Program(folder, "dotnet", "build", "-c", "Release", "--output", "empty", "--disable-build-servers");
            File.WriteAllText(
                Path.Combine(folder, "beam.toml"),
                """
                beam = { supports = "clamped-free", slenderness = 100 }
                taper.height = 0.5
                damage = [{ kind = "crack", location = 0.3, severity = 0.4 }]
                """
            );
            List<(string Name, string[] Words)> programs =
            [
                ("an empty .NET program", ["dotnet", "empty/Empty.dll"]),
                ("solve", ["dotnet", Timing.Cli, "solve", "beam.toml"]),
            ];
            string native = Path.GetFullPath(Path.Combine("native", OperatingSystem.IsWindows() ? "BeamSweep.Cli.exe" : "BeamSweep.Cli"));
            if (File.Exists(native))
            {
                programs.Add(("solve, native", [native, "solve", "beam.toml"]));
            }

            double[] best = Timing.Best(rounds, [.. programs.Select(program => (Action)(() => Timing.Program(folder, program.Words)))]);
            output.WriteLine("| program | ms | time over the first |\n|---|---|---|");
            foreach (((string name, _), double seconds) in programs.Zip(best))
            {
                output.WriteLine($"| {name} | {1e3 * seconds:0} | {seconds / best[0]:0.0} |");
            }
        });
}
