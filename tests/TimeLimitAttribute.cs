using System.Collections.Concurrent;
using System.Reflection;
using Xunit.v3;

[assembly: TimeLimit]

namespace Sightline.Testing;

/// <summary>Ends the run, naming the test, when one hangs. xUnit's own timeout cannot stop a loop that never awaits.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal sealed class TimeLimitAttribute : BeforeAfterTestAttribute
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(3 * Effort.Factor);
    private static readonly ConcurrentDictionary<IXunitTest, Timer> Alarms = new();

    public override void Before(MethodInfo methodUnderTest, IXunitTest test) => Alarms[test] = new Timer(
        _ => Environment.FailFast($"{test.TestDisplayName} did not end within {Limit}."), null, Limit, Timeout.InfiniteTimeSpan);

    public override void After(MethodInfo methodUnderTest, IXunitTest test)
    {
        if (Alarms.TryRemove(test, out Timer alarm))
            alarm.Dispose();
    }
}
