// Under Wine, this program runs the Linux program that has its own name, so that
// Windows tests can use tools such as pdftotext. Arguments that are Windows paths
// become Linux ones. Output passes through files, because a Linux program cannot
// write to a pipe of Wine's.
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

static char *utf8(const wchar_t *text) {
	int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
	char *converted = malloc(size);
	WideCharToMultiByte(CP_UTF8, 0, text, -1, converted, size, NULL, NULL);
	return converted;
}

static char *linux_path(const wchar_t *path) {
	char *(*convert)(const wchar_t *) = (void *)GetProcAddress(GetModuleHandleW(L"kernel32"), "wine_get_unix_file_name");
	char *converted = convert(path);
	return converted ? converted : utf8(path);
}

static void pass_on(const wchar_t *path, FILE *stream) {
	char buffer[65536];
	FILE *file = _wfopen(path, L"rb");
	_setmode(_fileno(stream), _O_BINARY);
	for (size_t n; file && (n = fread(buffer, 1, sizeof buffer, file)) > 0;) fwrite(buffer, 1, n, stream);
	if (file) fclose(file);
	DeleteFileW(path);
}

int wmain(int count, wchar_t **arguments) {
	wchar_t program[MAX_PATH], folder[MAX_PATH], output[MAX_PATH], errors[MAX_PATH];
	GetModuleFileNameW(NULL, program, MAX_PATH);
	*wcsrchr(program, L'.') = 0;
	GetTempPathW(MAX_PATH, folder);
	GetTempFileNameW(folder, L"out", 0, output);
	GetTempFileNameW(folder, L"err", 0, errors);

	char **command = calloc(count + 6, sizeof *command), **next = command;
	*next++ = "/bin/sh";
	*next++ = "-c";
	*next++ = "errors=$1; shift; exec \"$@\" >\"$0\" 2>\"$errors\"";
	*next++ = linux_path(output);
	*next++ = linux_path(errors);
	*next++ = utf8(wcsrchr(program, L'\\') + 1);
	for (int i = 1; i < count; i++) *next++ = wcschr(arguments[i], L'\\') ? linux_path(arguments[i]) : utf8(arguments[i]);

	int(WINAPI * spawn)(char **, int) = (void *)GetProcAddress(GetModuleHandleW(L"ntdll"), "__wine_unix_spawnvp");
	int status = spawn(command, TRUE);
	pass_on(output, stdout);
	pass_on(errors, stderr);
	return status;
}
