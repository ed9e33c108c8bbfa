#ifndef SENSOR_H
#define SENSOR_H

void sensor_task(void *argument);

#endif
