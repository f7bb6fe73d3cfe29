using System.Runtime.InteropServices;
using Sightline.Cli;

CancellationTokenSource stop = new();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return Tool.Run(args, Terminal.OfProcess(stop.Token));

// Gives the command a moment to stop by itself. When this returns, the signal ends the process.
void Stop(PosixSignalContext signal)
{
    stop.Cancel();
    Thread.Sleep(TimeSpan.FromSeconds(2));
}
