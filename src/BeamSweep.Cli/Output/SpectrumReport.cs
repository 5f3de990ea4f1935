using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json;
using BeamSweep.Sweeps.Storage;

namespace BeamSweep.Cli.Output;

internal static class SpectrumReport
{
    public static void Write(
        Spectrum spectrum,
        bool withBuckling,
        string format,
        Terminal terminal,
        ImmutableArray<double> effectiveMasses,
        Action<Utf8JsonWriter> more
    )
    {
        if (format == "json")
        {
            Json.WriteObject(terminal.RawOutput, json =>
            {
                WriteMembers(spectrum, json);
                more(json);
                if (withBuckling)
                {
                    json.WriteNumberOrNull("buckling_factor", spectrum.BucklingFactor ?? double.NaN);
                }
            });
            return;
        }

        (string Name, ImmutableArray<double> Values)[] columns = ColumnsOf(spectrum);
        columns = effectiveMasses.IsEmpty ? columns : [.. columns, ("effective_mass", effectiveMasses)];
        var table = new NumberGrid(["mode", .. columns.Select(column => column.Name), .. spectrum.Labels.Take(1).Select(_ => "label")])
        {
            Labels = spectrum.Labels,
        };
        int existing = ModesOf(spectrum);
        int rows = format == "csv" ? spectrum.Omega.Length : existing;
        table.Rows.AddRange(Enumerable.Range(0, rows).Select(i => (double[])[i + 1, .. columns.Select(column => column.Values[i])]));
        if (format == "csv" || existing > 0)
        {
            table.Write(format, terminal.Output);
        }

        TextWriter notes = format == "csv" ? terminal.Errors : terminal.Output;
        notes.Write(spectrum.Status == Status.Ok ? "" : $"{StatusWords.Of(spectrum.Status)}: {spectrum.Message}\n");
        notes.Write(existing < spectrum.Omega.Length ? $"{WhyFewModes(existing)}\n" : "");
        notes.Write(spectrum.RigidModes > 0 ? $"rigid modes, not listed: {spectrum.RigidModes}\n" : "");
        notes.Write(
            spectrum.Imaginary.Any(part => part != 0)
                ? "some roots are complex, and are no natural frequencies: omega is their real part\n"
                : ""
        );
        if (withBuckling && spectrum.Status is Status.Ok or Status.Buckled)
        {
            notes.Write($"buckling factor: {spectrum.BucklingFactor?.ToString("G10", CultureInfo.InvariantCulture) ?? "none"}\n");
        }
    }

    /// <summary>How many of the modes that were asked for exist. A massless structure's list is padded with NaN.</summary>
    public static int ModesOf(Spectrum spectrum) => spectrum.Omega.Count(omega => !double.IsNaN(omega));

    public static string WhyFewModes(int existing) =>
        $"{(existing == 0 ? "no elastic mode" : $"only {Wording.Several(existing, "elastic mode")}")}: a massless structure has only the modes of its point masses";

    public static void WriteMembers(Spectrum spectrum, Utf8JsonWriter json)
    {
        json.WriteStatus(spectrum.Status, spectrum.Message);
        json.WriteNumberOrNull("rigid_modes", spectrum.Status == Status.Ok ? spectrum.RigidModes : double.NaN);
        Array.ForEach(ColumnsOf(spectrum), column => json.WriteNumbers(column.Name, column.Values));
        if (!spectrum.Labels.IsEmpty)
        {
            json.WriteTexts("labels", spectrum.Labels);
        }
    }

    private static (string Name, ImmutableArray<double> Values)[] ColumnsOf(Spectrum spectrum)
    {
        (string Name, ImmutableArray<double> Values)[] optional =
        [
            ("hz", spectrum.Hertz),
            ("omega_imaginary", spectrum.Imaginary),
            ("error", spectrum.ErrorEstimate),
        ];
        return [("omega", spectrum.Omega), .. optional.Where(column => !column.Values.IsEmpty)];
    }
}
