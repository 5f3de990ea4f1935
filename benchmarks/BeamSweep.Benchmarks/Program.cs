using BeamSweep.Benchmarks;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

if (args is [("ratios" or "identification") and var study, .. var rest])
{
    int? size = rest is [var text] ? int.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : null;
    (study == "ratios" ? (Action<int, TextWriter>)Ratios.Run : IdentificationStudy.Run)(size ?? (study == "ratios" ? 80 : 200), Console.Out);
    return 0;
}

// In one process, so that every ratio comes from one run, and nothing has to be built again.
Job job = args is ["dry", ..] ? Job.Dry : Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(200)).WithWarmupCount(8).WithIterationCount(12);
IConfig config = DefaultConfig.Instance
    .AddJob(job.WithToolchain(InProcessEmitToolchain.Instance))
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddColumn(StatisticColumn.Min)
    .WithOptions(ConfigOptions.DisableLogFile);
string[] filters = args is [] or ["dry"] ? ["--filter", "*"] : args;
return BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run(filters, config).SelectMany(summary => summary.Reports).All(report => report.Success) ? 0 : 1;
