/* A thread that writes PNG files while the model runs on. */
#ifndef REPORT_PNG_QUEUE_H
#define REPORT_PNG_QUEUE_H

#include <panelsim/types.h>

#include <pthread.h>

enum { PNG_QUEUE_LENGTH = 2 };

/* A zeroed queue is empty; its thread starts with the first picture. */
typedef struct {
    bool running, closing;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    struct png_job {
        panelsim_frame *picture;
        char *path;
    } jobs[PNG_QUEUE_LENGTH];
    size_t added, done;
    panelsim_error failure;
} png_queue;

/* Copies the frame, and waits while the queue is full. May report an earlier picture's failure. */
int png_queue_add(png_queue *queue, const panelsim_frame *frame, const char *path,
                  panelsim_error *error);
/* Waits until all is written, ends the thread, and reports the first failure. */
int png_queue_close(png_queue *queue, panelsim_error *error);

#endif
