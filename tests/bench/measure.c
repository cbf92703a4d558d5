/* Runs a command with its output discarded, and prints its exit status, its seconds and its peak
 * memory in KiB. A child's peak starts at its parent's size, so the parent must be this small. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "stopwatch.h"

int main(int count, char **arguments)
{
    if (count < 2) {
        (void)fputs("usage: bench_measure COMMAND [ARGUMENT...]\n", stderr);
        return EXIT_FAILURE;
    }
    const double start = seconds_now();
    const pid_t child = fork();
    if (child == 0) {
        const int nowhere = open("/dev/null", O_WRONLY);
        if (nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0) {
            (void)execvp(arguments[1], arguments + 1);
        }
        perror(arguments[1]);
        _exit(127);
    }
    int status;
    struct rusage usage;
    if (child < 0 || waitpid(child, &status, 0) != child ||
        getrusage(RUSAGE_CHILDREN, &usage) != 0) {
        perror("bench_measure");
        return EXIT_FAILURE;
    }
    printf("%d %.6f %ld\n", WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
           seconds_now() - start, usage.ru_maxrss);
    return EXIT_SUCCESS;
}
