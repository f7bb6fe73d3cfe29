using System.Reflection;
using Sightline.Timer;

// Times the library that its argument names, on whichever runtime starts it. Mono loads a method's types as it compiles the
// method, so this one uses none of the library's.
AppDomain.CurrentDomain.AssemblyResolve +=
    (_, wanted) => new AssemblyName(wanted.Name).Name == "Sightline" ? Assembly.LoadFrom(args[0]) : null;
Questions.Answer();
