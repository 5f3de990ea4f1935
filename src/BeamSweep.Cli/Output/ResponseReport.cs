using System.Text.Json;
using BeamSweep.Sweeps.Planning;

namespace BeamSweep.Cli.Output;

internal static class ResponseReport
{
    /// <summary>Under the names of a sweep's columns, each as a list of one list for each sensor.</summary>
    public static void WriteMembers(BeamResponse response, Utf8JsonWriter json)
    {
        if (response.Settings.Hertz.Length > 0)
        {
            json.WriteNumbers("frf_hz", response.Settings.Hertz);
            WriteLists(json, "frf_real", response.Real);
            WriteLists(json, "frf_imag", response.Imaginary);
        }

        if (response.Settings.Samples > 0)
        {
            json.WriteNumbers("time", response.Times);
            WriteLists(json, "signal", response.Signals);
        }
    }

    private static void WriteLists(Utf8JsonWriter json, string name, Memory<double>[] lists)
    {
        json.WriteStartArray(name);
        Array.ForEach(lists, list => json.WriteNumbers(list.ToArray()));
        json.WriteEndArray();
    }
}
